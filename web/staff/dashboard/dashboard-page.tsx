import { Box, Stack } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DashboardService } from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { fullName } from '../../shared/vocabulary.ts';
import { Loaded } from '../kit/loaded.tsx';
import { PageHeader } from '../kit/page-header.tsx';
import { useSession } from '../session/session.ts';
import { EscalatedCases, MyNextCases } from './case-tables.tsx';
import { GettingStarted } from './getting-started.tsx';
import { kindsOf, sum, type Kind } from './kinds.ts';
import { OnTime } from './on-time.tsx';
import { StatusChart } from './status-chart.tsx';
import { Today } from './today.tsx';

const SIDE_BY_SIDE = {
  display: 'grid',
  gap: 2,
  gridTemplateColumns: 'repeat(auto-fit, minmax(min(420px, 100%), 1fr))',
};

const WIDE_AND_NARROW = { display: 'grid', gap: 2, gridTemplateColumns: { md: '2fr 1fr' } };

function Overview({ kinds }: { kinds: Kind[] }): ReactNode {
  const isNew = sum(kinds, ({ open, closed }) => open + closed) === 0;
  return (
    <Stack spacing={2}>
      {isNew ? (
        <GettingStarted />
      ) : (
        <Box sx={WIDE_AND_NARROW}>
          <Today kinds={kinds} />
          <OnTime kinds={kinds} />
        </Box>
      )}
      <Box sx={SIDE_BY_SIDE}>
        {kinds.map((kind) => (
          <StatusChart key={kind.path} kind={kind} />
        ))}
      </Box>
      {kinds.map((kind) => (
        <EscalatedCases key={kind.path} kind={kind} />
      ))}
      {!isNew && <MyNextCases kinds={kinds} />}
    </Stack>
  );
}

export default function DashboardPage(): ReactNode {
  const { profile } = useSession();
  const query = useQuery({
    queryKey: ['dashboard'],
    queryFn: () => api(DashboardService).getDashboard(),
  });

  return (
    <>
      <PageHeader
        title={`Welcome, ${fullName(profile)}`}
        description={`Rights requests and grievances at ${profile.organisation?.businessName}.`}
      />
      <Loaded query={query}>{(dashboard) => <Overview kinds={kindsOf(dashboard)} />}</Loaded>
    </>
  );
}
