import { Button } from '@mui/material';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Session } from '../../../protos/generated/identity.ts';
import { formatInstant } from '../../shared/dates.ts';
import { Section } from '../kit/section.tsx';
import { StatusChip } from '../kit/status-chip.tsx';
import { DataTable, type Column } from '../kit/table/data-table.tsx';
import { TwoLines } from '../kit/table/two-lines.tsx';
import { toast } from '../kit/toasts.tsx';
import { useSession } from '../session/session.ts';
import { profiles } from './calls.ts';

function SignOutButton({ session: { id, device } }: { session: Session }): ReactNode {
  const ending = useMutation({
    mutationFn: () => profiles.endSession({ id }),
    onSuccess: () => toast(`${device} is signed out.`),
  });
  return (
    <Button
      size="small"
      aria-label={`Sign out ${device}`}
      loading={ending.isPending}
      onClick={() => ending.mutate()}
    >
      Sign out
    </Button>
  );
}

export function Sessions(): ReactNode {
  const { timeZone } = useSession();
  const query = useQuery({ queryKey: ['sessions'], queryFn: () => profiles.listSessions() });

  const columns: Column<Session>[] = [
    { header: 'Device', cell: (row) => <TwoLines note={row.address}>{row.device}</TwoLines> },
    { header: 'Signed in', cell: (row) => formatInstant(row.startedAt, timeZone) },
    { header: 'Last active', cell: (row) => formatInstant(row.lastSeenAt, timeZone) },
    {
      header: 'Session',
      align: 'right',
      cell: (row) =>
        row.isCurrent ? (
          <StatusChip label="This device" tone="success" />
        ) : (
          <SignOutButton session={row} />
        ),
    },
  ];

  return (
    <Section
      flush
      title="Where you are signed in"
      description="If you do not recognise one, sign it out and change your password."
    >
      <DataTable
        bare
        label="Sessions"
        query={query}
        columns={columns}
        rowName={({ device }) => device}
        empty={{ title: 'No open sessions' }}
      />
    </Section>
  );
}
