import type { ReactNode } from 'react';
import { TrackingService } from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { isSameEmail } from '../kit/checks.ts';
import { Form, Submit } from '../kit/form.tsx';
import { Notice } from '../kit/notice.tsx';
import { CodeForm } from '../requester/code-form.tsx';
import { useCodes, useSession } from '../requester/session.ts';
import { useSite } from '../site/context.ts';
import { formWords } from '../words/forms.ts';
import { intakeWords } from '../words/intake.ts';

const words = intakeWords.sent;

interface ConfirmProps {
  email: string;
  reference: string;
  onConfirmed: () => Promise<void>;
}

/** For a guest who sent first. A code proves the address, and a second call claims the case. */
export function ConfirmAfterwards({ email, reference, onConfirmed }: ConfirmProps): ReactNode {
  const { confirmedEmail } = useSite();
  const codes = useCodes();
  const session = useSession();

  async function confirmCase(): Promise<void> {
    await session.run(() => api(TrackingService).confirmOwnCase({ reference }));
    await onConfirmed();
  }

  function nextAction(): ReactNode {
    if (isSameEmail(email, codes.sentTo)) return <CodeForm onConfirmed={confirmCase} />;
    // The code was right and the second call failed, or she signed in from another tab.
    const isSignedIn = isSameEmail(email, confirmedEmail);
    return (
      <Form onSubmit={isSignedIn ? confirmCase : () => codes.send(email)}>
        <Submit>{isSignedIn ? words.confirm : formWords.email.sendCode}</Submit>
      </Form>
    );
  }

  return (
    <Notice tone="attention" title={words.confirmTitle}>
      <p>{words.confirmLead}</p>
      {nextAction()}
    </Notice>
  );
}
