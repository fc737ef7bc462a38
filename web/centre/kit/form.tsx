import { createContext, use, useRef, useState, type ReactNode, type SubmitEvent } from 'react';
import type { FieldProblem } from '../../shared/api.ts';
import { ErrorSummary } from './error-summary.tsx';
import { Problems, problemsOf } from './problems.ts';

const Busy = createContext(false);

interface FormProps {
  /** Runs on submit, never while a person is typing. */
  check?: () => FieldProblem[];
  /** `action` is that of the button pressed. What this throws is shown as the form's problems. */
  onSubmit: (action: string) => unknown;
  initialProblems?: FieldProblem[];
  children: ReactNode;
}

export function Form({ check, onSubmit, initialProblems = [], children }: FormProps): ReactNode {
  const [problems, setProblems] = useState(initialProblems);
  const [isBusy, setBusy] = useState(false);
  // State would change too late to stop the second tap of a double tap.
  const isSending = useRef(false);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isSending.current) return;
    const found = check?.() ?? [];
    setProblems(found);
    if (found.length > 0) return;

    isSending.current = true;
    setBusy(true);
    try {
      await onSubmit(event.nativeEvent.submitter?.getAttribute('value') ?? '');
    } catch (error) {
      setProblems(problemsOf(error));
    } finally {
      isSending.current = false;
      setBusy(false);
    }
  }

  return (
    <form className="stack" noValidate onSubmit={(event) => void submit(event)}>
      {problems.length > 0 && <ErrorSummary problems={problems} />}
      <Problems value={problems}>
        <Busy value={isBusy}>{children}</Busy>
      </Problems>
    </form>
  );
}

interface SubmitProps {
  action?: string;
  look?: 'button' | 'link';
  children: ReactNode;
}

/** Never disabled, which would take the focus away from it. */
export function Submit({ action, look = 'button', children }: SubmitProps): ReactNode {
  return (
    <button className={look} value={action} aria-busy={use(Busy)}>
      {children}
    </button>
  );
}
