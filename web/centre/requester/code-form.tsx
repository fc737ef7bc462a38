import { useEffect, useState, type ReactNode } from 'react';
import { digitsIn, problemsIn } from '../kit/checks.ts';
import { TextField } from '../kit/field.tsx';
import { Form, Submit } from '../kit/form.tsx';
import { Done } from '../kit/notice.tsx';
import { formWords } from '../words/forms.ts';
import { useCodes } from './session.ts';

const words = formWords.code;

/** Reads the clock on every tick, because a phone stops timers while its mail app is open. */
function useSecondsUntil(instant: number): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 500);
    return () => clearInterval(timer);
  }, []);
  return Math.max(0, Math.ceil((instant - now) / 1000));
}

function Resend({ children }: { children: ReactNode }): ReactNode {
  const codes = useCodes();
  const wait = useSecondsUntil(codes.resendAt);
  const [resends, setResends] = useState(0);

  async function resend(): Promise<void> {
    await codes.send(codes.sentTo);
    setResends(resends + 1);
  }

  return (
    <Form onSubmit={resend}>
      <div className="alternatives">
        <h2>{words.trouble}</h2>
        {resends > 0 && <Done key={resends}>{words.resent}</Done>}
        <p className="hint">
          {words.advice} {wait > 0 && words.resendIn(wait)}
        </p>
        {wait === 0 && <Submit look="link">{words.resend}</Submit>}
        {children}
      </div>
    </Form>
  );
}

interface CodeFormProps {
  heading?: ReactNode;
  onConfirmed?: () => unknown;
  /** Other ways forward, for a person whose code does not come. */
  children?: ReactNode;
}

export function CodeForm({ heading, onConfirmed, children }: CodeFormProps): ReactNode {
  const codes = useCodes();
  const [sentTo] = useState(codes.sentTo);
  const [code, setCode] = useState('');

  async function confirm(): Promise<void> {
    await codes.confirm(code.replace(/\P{Nd}/gu, ''));
    await onConfirmed?.();
  }

  return (
    <div className="stack">
      <Form
        check={() => problemsIn({ code: digitsIn(code) !== 6 && words.malformed })}
        onSubmit={confirm}
      >
        {heading}
        <p>
          {words.sentTo} <strong>{sentTo}</strong>
        </p>
        <TextField
          name="code"
          label={words.label}
          hint={words.hint}
          className="code"
          inputMode="numeric"
          autoComplete="one-time-code"
          value={code}
          onChange={setCode}
        />
        <Submit>{words.confirm}</Submit>
      </Form>
      <Resend>{children}</Resend>
    </div>
  );
}
