import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formWords } from '../words/forms.ts';

export function BackLink({ to, children }: { to: string; children?: string }): ReactNode {
  return (
    <Link className="back" to={to}>
      <ChevronLeft /> {children ?? formWords.back}
    </Link>
  );
}
