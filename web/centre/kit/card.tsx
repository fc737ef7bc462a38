import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

interface CardProps {
  to: string;
  title: string;
  /** Tells apart cards with the same title. */
  caption?: string;
  icon?: ReactNode;
  children: ReactNode;
}

/** An item of a `cards` list. All of it can be tapped, and its title alone names the link. */
export function Card({ to, title, caption, icon, children }: CardProps): ReactNode {
  return (
    <li className="card">
      {icon && <span className="badge">{icon}</span>}
      <div>
        <h2>
          <Link to={to}>
            {caption && <small>{caption} </small>}
            {title}
          </Link>
        </h2>
        {children}
      </div>
      <ChevronRight />
    </li>
  );
}
