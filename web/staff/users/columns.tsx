import { Stack } from '@mui/material';
import type { ReactNode } from 'react';
import type { User } from '../../../protos/generated/identity.ts';
import { fullName } from '../../shared/vocabulary.ts';
import { Day } from '../kit/day.tsx';
import { ActiveChip, StatusChip } from '../kit/status-chip.tsx';
import type { Column } from '../kit/table/data-table.tsx';
import { Email } from '../kit/table/email.tsx';
import { TwoLines } from '../kit/table/two-lines.tsx';
import { ROLE_NAMES } from './directory.ts';

function permissions({ role, canEdit, canDelete }: User): string {
  if (role === 'ORG_ADMIN') return 'Full access';
  if (canEdit) return canDelete ? 'Works on and deletes cases' : 'Works on cases';
  return canDelete ? 'Reads and deletes cases' : 'Reads cases';
}

function status({ isActive, mustChangePassword, twoStepEnabled }: User): ReactNode {
  return (
    <Stack direction="row" spacing={0.5} sx={{ flexWrap: 'wrap' }}>
      <ActiveChip isActive={isActive} />
      {twoStepEnabled && <StatusChip label="Two-step" tone="info" />}
      {isActive && mustChangePassword && <StatusChip label="Must change password" tone="warning" />}
    </Stack>
  );
}

export const USER_COLUMNS: Column<User>[] = [
  { header: 'Name', sort: 'name', cell: fullName },
  {
    header: 'Contact',
    sort: 'email',
    cell: (user) => (
      <TwoLines note={user.phone}>
        <Email address={user.username} />
      </TwoLines>
    ),
  },
  {
    header: 'Role',
    sort: 'role',
    cell: (user) => <TwoLines note={permissions(user)}>{ROLE_NAMES[user.role]}</TwoLines>,
  },
  { header: 'Status', cell: status },
  {
    header: 'Last sign-in',
    sort: 'lastSignInAt',
    cell: ({ lastSignInAt }) => (lastSignInAt ? <Day of={lastSignInAt} /> : 'Never'),
  },
];

export const SYSTEM_USER_COLUMNS = USER_COLUMNS.filter(({ sort }) => sort !== 'role');
