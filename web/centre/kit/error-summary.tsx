import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import type { FieldProblem } from '../../shared/api.ts';
import { formWords } from '../words/forms.ts';

/** Brings the label into view as well, which following the link alone would not. */
function goToField(event: MouseEvent, field: string): void {
  event.preventDefault();
  const control = document.getElementById(field);
  control?.closest('.field')?.scrollIntoView();
  control?.focus({ preventScroll: true });
}

export function ErrorSummary({ problems }: { problems: FieldProblem[] }): ReactNode {
  const summary = useRef<HTMLDivElement>(null);
  useEffect(() => summary.current?.focus(), [problems]);

  return (
    <div className="error-summary" role="alert" tabIndex={-1} ref={summary}>
      <h2>{formWords.problem}</h2>
      <ul>
        {problems.map(({ field, message }) => (
          <li key={field}>
            {field ? (
              <a href={`#${field}`} onClick={(event) => goToField(event, field)}>
                {message}
              </a>
            ) : (
              message
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
