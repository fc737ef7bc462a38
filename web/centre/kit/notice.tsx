import { CircleCheck } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';

interface NoticeProps {
  tone?: 'plain' | 'attention' | 'good';
  title?: string;
  children: ReactNode;
}

export function Notice({ tone = 'plain', title, children }: NoticeProps): ReactNode {
  return (
    <section className={`notice ${tone}`}>
      {title && <h2>{title}</h2>}
      {children}
    </section>
  );
}

/** Says that something worked. It takes the focus, since the button pressed may be gone. */
export function Done({ children }: { children: string }): ReactNode {
  const message = useRef<HTMLParagraphElement>(null);
  useEffect(() => message.current?.focus(), []);
  return (
    <p className="done" role="status" tabIndex={-1} ref={message}>
      <CircleCheck /> {children}
    </p>
  );
}
