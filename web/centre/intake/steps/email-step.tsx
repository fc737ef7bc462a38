import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { isSameEmail } from '../../kit/checks.ts';
import { Submit } from '../../kit/form.tsx';
import { EmailField } from '../../requester/email-field.tsx';
import { useCodes } from '../../requester/session.ts';
import { useSite } from '../../site/context.ts';
import { formWords } from '../../words/forms.ts';
import { intakeWords } from '../../words/intake.ts';
import { useFlow } from '../intake.tsx';
import { Step } from '../step.tsx';

const words = intakeWords.email;

export function EmailStep(): ReactNode {
  const { answers, next } = useFlow();
  const { confirmedEmail } = useSite();
  const codes = useCodes();
  const navigate = useNavigate();
  const { search } = useLocation();
  const { email } = answers.value;
  const isConfirmed = isSameEmail(email, confirmedEmail);

  async function goOn(action: string): Promise<void> {
    // An address that came from the session must outlast it.
    answers.change({ email });
    if (action === 'code') await codes.send(email);
    await navigate(action === 'code' ? `code${search}` : next);
  }

  const choices = (
    <div className="actions">
      <Submit action="code">{formWords.email.sendCode}</Submit>
      <Submit look="link">{words.skip}</Submit>
    </div>
  );

  return (
    <Step
      title={words.title}
      lead={words.lead}
      onContinue={goOn}
      buttons={isConfirmed ? undefined : choices}
    >
      <EmailField
        hint={isConfirmed ? words.confirmed : words.hint}
        value={email}
        onChange={(typed) => answers.change({ email: typed })}
      />
    </Step>
  );
}
