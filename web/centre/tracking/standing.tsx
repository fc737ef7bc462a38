import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { OwnCase } from '../../../protos/generated/requests.ts';
import { dayIn } from '../../shared/dates.ts';
import { FLOW_PATHS } from '../intake/flow.ts';
import { Notice } from '../kit/notice.tsx';
import { useSite } from '../site/context.ts';
import { OUTCOMES, trackingWords as words } from '../words/tracking.ts';
import { MessageBody } from './messages.tsx';

/** What the person most needs to know: the outcome, or that the case waits for her or is late. */
export function Standing({ ownCase }: { ownCase: OwnCase }): ReactNode {
  const { home, page } = useSite();
  const { summary, messages, boardGuidance } = ownCase;
  const [today] = useState(() => dayIn(new Date(), page.timeZone));

  if (summary.progress !== 'CLOSED') {
    const isWaiting = summary.progress === 'AWAITING_REQUESTER';
    if (!isWaiting && summary.dueOn >= today) return null;
    return (
      <Notice tone="attention">
        <p>{isWaiting ? words.waiting : words.late}</p>
      </Notice>
    );
  }

  const closing = messages.findLast((message) => message.step === 'CLOSED');
  return (
    <>
      {closing?.outcome && (
        <Notice
          tone={closing.outcome === 'FULFILLED' ? 'good' : 'plain'}
          title={OUTCOMES[closing.outcome]}
        >
          <MessageBody reference={summary.reference} message={closing} />
        </Notice>
      )}
      <Notice title={words.unsatisfied}>
        <p className="written">{boardGuidance ?? words.complainAdvice}</p>
        {!boardGuidance && (
          <Link to={`${home}/${FLOW_PATHS.GRIEVANCE}/email`}>{words.complain}</Link>
        )}
      </Notice>
    </>
  );
}
