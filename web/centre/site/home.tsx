import { Clock, MessageSquareWarning, Search, UserRoundCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '../../../protos/generated/requests.ts';
import { formatPeriod } from '../../shared/vocabulary.ts';
import { FLOW_PATHS } from '../intake/flow.ts';
import { Card } from '../kit/card.tsx';
import { Heading } from '../kit/heading.tsx';
import { siteWords } from '../words/site.ts';
import { useSite } from './context.ts';

const words = siteWords.home;

function ResponsePeriod({ period }: { period: Period }): ReactNode {
  return (
    <p className="period">
      <Clock /> {words.period(formatPeriod(period))}
    </p>
  );
}

export function Home(): ReactNode {
  const { page } = useSite();
  return (
    <div className="stack">
      <Heading>{words.title}</Heading>
      <p className="lead">{words.lead(page.businessName)}</p>
      <ul className="cards">
        <Card
          to={`${FLOW_PATHS.RIGHTS_REQUEST}/type`}
          title={words.rights}
          icon={<UserRoundCheck />}
        >
          <p className="hint">{words.rightsHint}</p>
          <ResponsePeriod period={page.requestPeriod} />
        </Card>
        <Card
          to={`${FLOW_PATHS.GRIEVANCE}/email`}
          title={words.grievance}
          icon={<MessageSquareWarning />}
        >
          <p className="hint">{words.grievanceHint}</p>
          <ResponsePeriod period={page.grievancePeriod} />
        </Card>
        <Card to="track" title={words.track} icon={<Search />}>
          <p className="hint">{words.trackHint}</p>
        </Card>
      </ul>
      <p className="hint">{words.law}</p>
    </div>
  );
}
