import type { ReactNode } from 'react';
import type { Meaning, OwnCaseSummary } from '../../../protos/generated/requests.ts';
import { formatDay } from '../../shared/dates.ts';
import { PROGRESS, trackingWords as words } from '../words/tracking.ts';

export function Progress({ summary }: { summary: OwnCaseSummary }): ReactNode {
  const { progress, receivedOn, dueOn } = summary;
  const isUnderWay = progress !== 'SUBMITTED' && progress !== 'CLOSED';
  const stages: Meaning[] = ['SUBMITTED', isUnderWay ? progress : 'IN_PROGRESS', 'CLOSED'];

  return (
    <div className="progress">
      <ol aria-label={words.progress}>
        {stages.map((stage) => (
          <li key={stage} aria-current={stage === progress ? 'step' : undefined}>
            {PROGRESS[stage]}
          </li>
        ))}
      </ol>
      <p>
        <span>{words.sentOn(formatDay(receivedOn))}</span>{' '}
        {progress !== 'CLOSED' && <strong>{words.dueBy(formatDay(dueOn))}</strong>}
      </p>
    </div>
  );
}
