import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { TrackingService, type OwnCase } from '../../../protos/generated/requests.ts';
import { api, hasCode } from '../../shared/api.ts';
import { SubmissionSummary } from '../intake/submission-summary.tsx';
import { BackLink } from '../kit/back-link.tsx';
import { Form, Submit } from '../kit/form.tsx';
import { Heading } from '../kit/heading.tsx';
import { Done, Notice } from '../kit/notice.tsx';
import { Pending } from '../kit/pending.tsx';
import { useSession } from '../requester/session.ts';
import { useSite } from '../site/context.ts';
import { intakeWords, topicOf } from '../words/intake.ts';
import { trackingWords as words } from '../words/tracking.ts';
import { Downloads } from './downloads.tsx';
import { Messages } from './messages.tsx';
import { Progress } from './progress.tsx';
import { ReplyForm } from './reply-form.tsx';
import { Standing } from './standing.tsx';

const tracking = api(TrackingService);

interface CaseProps {
  ownCase: OwnCase;
  onChange: (changed: OwnCase) => void;
}

function CaseDetails({ ownCase, onChange }: CaseProps): ReactNode {
  const { summary, submission, can } = ownCase;
  const { reference } = summary;
  const session = useSession();
  const [cameUnconfirmed] = useState(can.confirm);

  async function confirm(): Promise<void> {
    onChange(await session.run(() => tracking.confirmOwnCase({ reference })));
  }

  return (
    <div className="stack">
      <Heading caption={reference}>{topicOf(summary).name}</Heading>
      <Progress summary={summary} />
      {can.confirm && (
        <Notice tone="attention" title={words.confirm.title}>
          <p>{words.confirm.lead}</p>
          <Form onSubmit={confirm}>
            <Submit>{words.confirm.action}</Submit>
          </Form>
          <p>{words.confirm.otherwise}</p>
        </Notice>
      )}
      {cameUnconfirmed && !can.confirm && <Done>{words.confirm.done}</Done>}
      {summary.emailConfirmed && (
        <>
          <Standing ownCase={ownCase} />
          <Messages ownCase={ownCase} />
          <ReplyForm reference={reference} isOpen={can.sendMessage} onSent={onChange} />
        </>
      )}
      <h2>{intakeWords.sent.copyTitle}</h2>
      <SubmissionSummary
        requestType={summary.requestType}
        submission={submission}
        isConfirmed={summary.emailConfirmed}
        showFiles={(files) => <Downloads reference={reference} files={files} />}
      />
    </div>
  );
}

export function CasePage(): ReactNode {
  const { organisationKey, home, confirmedEmail } = useSite();
  const { reference = '' } = useParams();
  const session = useSession();
  const queries = useQueryClient();
  const queryKey = ['cases', organisationKey, confirmedEmail, reference];
  const query = useQuery({
    queryKey,
    queryFn: () => session.run(() => tracking.getOwnCase({ reference })),
  });

  function content(): ReactNode {
    if (hasCode(query.error, 'NOT_FOUND')) {
      return (
        <div className="stack">
          <Heading>{words.notFound.title}</Heading>
          <p>{words.notFound.advice(reference, confirmedEmail)}</p>
        </div>
      );
    }
    if (!query.data) return <Pending query={query} />;
    const onChange = (changed: OwnCase): void => void queries.setQueryData(queryKey, changed);
    return <CaseDetails key={reference} ownCase={query.data} onChange={onChange} />;
  }

  return (
    <>
      <BackLink to={`${home}/track`}>{words.all}</BackLink>
      {content()}
    </>
  );
}
