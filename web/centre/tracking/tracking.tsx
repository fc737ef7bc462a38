import { useEffect, useState, type ReactNode } from 'react';
import { Outlet } from 'react-router';
import { BackLink } from '../kit/back-link.tsx';
import { checkEmail } from '../kit/checks.ts';
import { Form, Submit } from '../kit/form.tsx';
import { Heading } from '../kit/heading.tsx';
import { Notice } from '../kit/notice.tsx';
import { prepareProof } from '../requester/bot-check.ts';
import { CodeForm } from '../requester/code-form.tsx';
import { EmailField } from '../requester/email-field.tsx';
import { useCodes } from '../requester/session.ts';
import { useSite } from '../site/context.ts';
import { formWords } from '../words/forms.ts';
import { trackingWords } from '../words/tracking.ts';

const words = trackingWords.signIn;

/** `expiredEmail` is the address of a session that ended while this page was open. */
function SignIn({ expiredEmail }: { expiredEmail: string }): ReactNode {
  const { home } = useSite();
  const codes = useCodes();
  const [email, setEmail] = useState(expiredEmail || codes.sentTo);
  const [wantsCode, setWantsCode] = useState(!expiredEmail && codes.sentTo !== '');
  useEffect(prepareProof, []);

  async function sendCode(): Promise<void> {
    await codes.send(email);
    setWantsCode(true);
  }

  return (
    <>
      <BackLink to={home} />
      {wantsCode ? (
        <CodeForm heading={<Heading>{formWords.code.title}</Heading>}>
          <button type="button" className="link" onClick={() => setWantsCode(false)}>
            {formWords.code.changeAddress}
          </button>
        </CodeForm>
      ) : (
        <Form check={() => checkEmail(email)} onSubmit={sendCode}>
          <Heading>{words.title}</Heading>
          {expiredEmail && (
            <Notice tone="attention">
              <p>{words.expired}</p>
            </Notice>
          )}
          <p className="lead">{words.lead}</p>
          <EmailField value={email} onChange={setEmail} />
          <Submit>{formWords.email.sendCode}</Submit>
        </Form>
      )}
    </>
  );
}

/** A reference alone opens nothing: the pages below need a confirmed address. */
export function Tracking(): ReactNode {
  const { confirmedEmail } = useSite();
  const [lastEmail, setLastEmail] = useState(confirmedEmail);
  if (confirmedEmail && confirmedEmail !== lastEmail) setLastEmail(confirmedEmail);

  return confirmedEmail ? <Outlet /> : <SignIn expiredEmail={lastEmail} />;
}
