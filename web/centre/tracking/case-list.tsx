import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { TrackingService, type OwnCaseSummary } from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { formatDay } from '../../shared/dates.ts';
import { BackLink } from '../kit/back-link.tsx';
import { Card } from '../kit/card.tsx';
import { Form, Submit } from '../kit/form.tsx';
import { Heading } from '../kit/heading.tsx';
import { Notice } from '../kit/notice.tsx';
import { Pending } from '../kit/pending.tsx';
import { useSession } from '../requester/session.ts';
import { useSite } from '../site/context.ts';
import { topicOf } from '../words/intake.ts';
import { PROGRESS, trackingWords } from '../words/tracking.ts';

const words = trackingWords.list;
const PAGE_SIZE = 25;

function CaseCard({ summary }: { summary: OwnCaseSummary }): ReactNode {
  const { reference, progress, receivedOn, dueOn, emailConfirmed } = summary;
  const isOpen = progress !== 'CLOSED';
  const tone = progress === 'AWAITING_REQUESTER' ? 'attention' : 'good';

  return (
    <Card to={reference} title={topicOf(summary).name} caption={reference}>
      <p className="hint">
        {trackingWords.sentOn(formatDay(receivedOn))}
        <br />
        {isOpen && trackingWords.dueBy(formatDay(dueOn))}
      </p>
      <p>
        <span className={isOpen ? `tag ${tone}` : 'tag'}>{PROGRESS[progress]}</span>{' '}
        {!emailConfirmed && <span className="tag attention">{trackingWords.needsConfirming}</span>}
      </p>
    </Card>
  );
}

export function CaseList(): ReactNode {
  const { organisationKey, home, confirmedEmail } = useSite();
  const session = useSession();
  const query = useInfiniteQuery({
    queryKey: ['cases', organisationKey, confirmedEmail],
    queryFn: ({ pageParam: page }) =>
      session.run(() => api(TrackingService).listOwnCases({ page, pageSize: PAGE_SIZE })),
    initialPageParam: 1,
    getNextPageParam: ({ total }, _pages, page) => (page * PAGE_SIZE < total ? page + 1 : null),
  });
  if (!query.data) return <Pending query={query} />;
  const cases = query.data.pages.flatMap((page) => page.items);

  return (
    <>
      <BackLink to={home} />
      <div className="stack">
        <Heading>{words.title}</Heading>
        {cases.length === 0 ? (
          <Notice title={words.empty(confirmedEmail)}>
            <p>{words.emptyAdvice}</p>
          </Notice>
        ) : (
          <ul className="cards">
            {cases.map((summary) => (
              <CaseCard key={summary.reference} summary={summary} />
            ))}
          </ul>
        )}
        {query.hasNextPage && (
          <Form onSubmit={() => query.fetchNextPage({ throwOnError: true })}>
            <Submit>{words.more}</Submit>
          </Form>
        )}
        <Link className="button secondary" to={home}>
          {words.another}
        </Link>
      </div>
    </>
  );
}
