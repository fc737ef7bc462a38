import { CircleCheck, Printer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, Navigate } from 'react-router';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import { formatDay } from '../../shared/dates.ts';
import { Heading } from '../kit/heading.tsx';
import { Done } from '../kit/notice.tsx';
import { useSite } from '../site/context.ts';
import { intakeWords } from '../words/intake.ts';
import { ConfirmAfterwards } from './confirm-afterwards.tsx';
import { useSent } from './sent.ts';
import { SubmissionSummary } from './submission-summary.tsx';

const words = intakeWords.sent;

export function Confirmation({ kind }: { kind: CaseKind }): ReactNode {
  const { home } = useSite();
  const { sent, show } = useSent(kind);
  const [cameUnconfirmed] = useState(!sent?.receipt.emailConfirmed);
  if (!sent) return <Navigate to={home} replace />;

  const { receipt, requestType, submission } = sent;
  const dueOn = formatDay(receipt.dueOn);

  return (
    <div className="stack">
      <div className="receipt">
        <CircleCheck />
        <Heading>{words.title[kind]}</Heading>
        <p>
          {words.reference} <strong>{receipt.reference}</strong>
        </p>
        <p>{words.due(dueOn)}</p>
      </div>

      {!receipt.emailConfirmed && (
        <ConfirmAfterwards
          email={submission.email}
          reference={receipt.reference}
          onConfirmed={() => show({ ...sent, receipt: { ...receipt, emailConfirmed: true } })}
        />
      )}
      {receipt.emailConfirmed && cameUnconfirmed && <Done>{words.confirmed}</Done>}

      <h2>{words.nextTitle}</h2>
      <ol className="numbered">
        {words.next(submission.email, dueOn).map((sentence) => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ol>
      <div className="actions">
        <Link
          className={receipt.emailConfirmed ? 'button' : 'button secondary'}
          to={`${home}/track/${receipt.reference}`}
        >
          {words.track[kind]}
        </Link>
        <button className="button secondary" onClick={() => print()}>
          <Printer /> {words.print}
        </button>
      </div>

      <h2>{words.copyTitle}</h2>
      <SubmissionSummary
        requestType={requestType}
        submission={submission}
        isConfirmed={receipt.emailConfirmed}
      />
    </div>
  );
}
