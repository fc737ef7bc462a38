import { Box } from '@mui/material';
import type { Organisation } from '../../../../protos/generated/organisations.ts';
import { Day } from '../../kit/day.tsx';
import { ActiveChip } from '../../kit/status-chip.tsx';
import type { Column } from '../../kit/table/data-table.tsx';
import { Email } from '../../kit/table/email.tsx';
import { TwoLines } from '../../kit/table/two-lines.tsx';

export const ORGANISATION_COLUMNS: Column<Organisation>[] = [
  { header: 'Organisation', sort: 'businessName', cell: (row) => row.businessName },
  {
    header: 'Industry',
    sort: 'industryName',
    cell: (row) => <Box sx={{ minWidth: 90 }}>{row.industryName}</Box>,
  },
  {
    header: 'Contact',
    cell: (row) => (
      <TwoLines note={<Email address={row.contactEmail} />}>{row.contactPersonName}</TwoLines>
    ),
  },
  {
    header: 'Expected users',
    sort: 'noOfUsers',
    align: 'right',
    cell: (row) => row.noOfUsers.toLocaleString('en-IN'),
  },
  { header: 'Added', sort: 'createdAt', cell: (row) => <Day of={row.createdAt} /> },
  { header: 'Status', cell: (row) => <ActiveChip isActive={row.isActive} /> },
];
