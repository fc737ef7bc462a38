import { Skeleton, Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { StatTile } from '../../kit/stat-tile.tsx';
import { useRows } from '../../kit/table/use-rows.ts';
import { useCollection } from '../collections.ts';
import type { Filters } from './filters.ts';

/** As wide as their names need, and scrolling sideways where there is no room for them all. */
const ONE_ROW = {
  overflowX: 'auto',
  m: -0.5,
  p: 0.5,
  '& > *': { flex: '1 0 auto', minWidth: 104 },
};

interface StatusTilesProps {
  filters: Filters;
  assigneeId: string | undefined;
}

export function StatusTiles({ filters, assigneeId }: StatusTilesProps): ReactNode {
  const { collection } = useCollection();
  const [params] = useSearchParams();
  const counts = useRows('case-counts', api(CaseService).countCases, { collection, assigneeId });
  // The table below says what went wrong, and offers to try again.
  if (!counts.data) return counts.error ? null : <Skeleton variant="rounded" height={79} />;

  /** A tile leads to just the cases that it counts. The chosen one leads back to them all. */
  function tile(name: 'status' | 'state', value: string): { to: string; selected: boolean } {
    const selected = filters[name] === value;
    const next = new URLSearchParams([...params].filter(([key]) => /^(sort|pageSize)$/.test(key)));
    if (params.has('assignee') || params.has('search')) next.set('assignee', filters.assignee);
    if (!selected) next.set(name, value);
    return { to: `?${next}`, selected };
  }

  const { statuses, overdue } = counts.data;
  return (
    <Stack component="nav" aria-label="Cases by status" direction="row" spacing={1.5} sx={ONE_ROW}>
      <StatTile
        label="Overdue"
        value={overdue}
        tone={overdue > 0 ? 'error' : 'neutral'}
        {...tile('state', 'OVERDUE')}
      />
      {statuses.map(({ statusId, name, count }) => (
        <StatTile key={statusId} label={name} value={count} {...tile('status', statusId)} />
      ))}
    </Stack>
  );
}
