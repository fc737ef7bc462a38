import { useState, type ReactNode } from 'react';
import { Link, Navigate, useLocation, useNavigate } from 'react-router';
import { isSameEmail } from '../../kit/checks.ts';
import { Heading } from '../../kit/heading.tsx';
import { CodeForm } from '../../requester/code-form.tsx';
import { useCodes } from '../../requester/session.ts';
import { formWords } from '../../words/forms.ts';
import { intakeWords } from '../../words/intake.ts';
import { useFlow } from '../intake.tsx';

export function CodeStep(): ReactNode {
  const { answers, base, next, caption } = useFlow();
  const { sentTo } = useCodes();
  const navigate = useNavigate();
  const emailStep = `${base}/email${useLocation().search}`;
  // Judged on arrival, since confirming uses the code up a moment before the page moves on.
  const [hasCode] = useState(isSameEmail(sentTo, answers.value.email));

  if (!hasCode) return <Navigate to={emailStep} replace />;
  return (
    <CodeForm
      heading={<Heading caption={caption}>{formWords.code.title}</Heading>}
      onConfirmed={() => navigate(next, { replace: true })}
    >
      <Link to={emailStep}>{formWords.code.changeAddress}</Link>
      <Link to={next}>{intakeWords.email.skip}</Link>
    </CodeForm>
  );
}
