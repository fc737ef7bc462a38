import type { InputHTMLAttributes, ReactNode } from 'react';
import { formWords } from '../words/forms.ts';
import { useProblem } from './problems.ts';

interface Question {
  /** The server's name for the field, so that its errors find their place. */
  name: string;
  label: string;
  hint?: string;
  optional?: boolean;
}

interface Control {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

export function FieldError({ id, children }: { id?: string; children: string }): ReactNode {
  return (
    <p className="error" id={id}>
      <span className="unseen">{formWords.error} </span>
      {children}
    </p>
  );
}

export function Field(props: Question & { children: (control: Control) => ReactNode }): ReactNode {
  const { name, label, hint, optional, children } = props;
  const problem = useProblem(name);
  const notes = [hint && `${name}-hint`, problem && `${name}-error`].filter(Boolean).join(' ');

  return (
    <div className={problem ? 'field invalid' : 'field'}>
      <label htmlFor={name}>
        {label} {optional && <span className="optional">{formWords.optional}</span>}
      </label>
      {hint && (
        <p className="hint" id={`${name}-hint`}>
          {hint}
        </p>
      )}
      {problem && <FieldError id={`${name}-error`}>{problem}</FieldError>}
      {children({
        id: name,
        'aria-invalid': Boolean(problem),
        'aria-describedby': notes || undefined,
      })}
    </div>
  );
}

interface Answer {
  value: string;
  onChange: (value: string) => void;
}

type Keyboard = Pick<
  InputHTMLAttributes<HTMLInputElement>,
  'type' | 'inputMode' | 'autoComplete' | 'autoCapitalize' | 'className'
>;

/** For addresses in any script: a browser would rewrite or refuse some in an input of type email. */
export const EMAIL_KEYBOARD: Keyboard = { inputMode: 'email', autoCapitalize: 'none' };

export function TextField(props: Question & Answer & Keyboard): ReactNode {
  const { name, label, hint, optional, onChange, ...input } = props;
  return (
    <Field name={name} label={label} hint={hint} optional={optional}>
      {(control) => (
        <input
          {...control}
          {...input}
          spellCheck={false}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

/** Counts down near the limit and lets a person run over it, so that a paste is never cut short. */
export function TextArea(props: Question & Answer & { max: number }): ReactNode {
  const { value, onChange, max, ...question } = props;
  const left = max - value.trim().length;
  return (
    <Field {...question}>
      {(control) => (
        <>
          <textarea
            {...control}
            rows={6}
            dir="auto"
            value={value}
            onChange={(event) => onChange(event.target.value)}
          />
          <p className={left < 0 ? 'error' : 'hint'} aria-live="polite">
            {left < 0 ? formWords.over(-left) : left < max / 10 && formWords.left(left)}
          </p>
        </>
      )}
    </Field>
  );
}
