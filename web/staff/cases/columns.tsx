/** How a case appears in any table. */
import { Box, Tooltip, Typography } from '@mui/material';
import { MailQuestionMark } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CaseSummary } from '../../../protos/generated/requests.ts';
import { formatDay, formatDaysLeft } from '../../shared/dates.ts';
import { fullName, REQUEST_TYPE_NAMES } from '../../shared/vocabulary.ts';
import { Day } from '../kit/day.tsx';
import { MEANING_TONES, StatusChip } from '../kit/status-chip.tsx';
import type { Column } from '../kit/table/data-table.tsx';

const SOON_DAYS = 7;

function OneLine({ children }: { children: ReactNode }): ReactNode {
  return <span style={{ whiteSpace: 'nowrap', fontVariantNumeric: 'normal' }}>{children}</span>;
}

function Requester({ row }: { row: CaseSummary }): ReactNode {
  return (
    <>
      {fullName(row)}
      {row.email && !row.emailConfirmed && (
        <Tooltip title="Email not confirmed" disableInteractive>
          <Box component="span" role="img" sx={{ ml: 0.75, color: 'warning.main' }}>
            <MailQuestionMark style={{ marginBottom: -3 }} />
          </Box>
        </Tooltip>
      )}
      <Typography
        variant="body2"
        color="textSecondary"
        noWrap
        title={row.email}
        sx={{ maxWidth: 190 }}
      >
        {row.email || 'No email'}
      </Typography>
      {row.likelyDuplicate && <StatusChip label="Likely duplicate" tone="warning" />}
    </>
  );
}

export function CaseStatus(props: Pick<CaseSummary, 'statusName' | 'statusMeaning'>): ReactNode {
  return <StatusChip label={props.statusName} tone={MEANING_TONES[props.statusMeaning]} />;
}

export function Due({ dueOn, daysLeft }: Pick<CaseSummary, 'dueOn' | 'daysLeft'>): ReactNode {
  if (daysLeft === undefined) return <OneLine>{formatDay(dueOn)}</OneLine>;
  const urgentColour = daysLeft < 0 ? 'error' : 'warning';
  const isUrgent = daysLeft <= SOON_DAYS;
  return (
    <OneLine>
      {formatDay(dueOn)}
      <Typography
        variant="body2"
        color={isUrgent ? urgentColour : 'textSecondary'}
        sx={{ fontWeight: isUrgent ? 500 : 400 }}
      >
        {formatDaysLeft(daysLeft)}
      </Typography>
    </OneLine>
  );
}

export const COLUMNS = {
  reference: {
    header: 'Reference',
    sort: 'reference',
    cell: (row) => <OneLine>{row.reference}</OneLine>,
  },
  requester: { header: 'Requester', cell: (row) => <Requester row={row} /> },
  type: {
    header: 'Type',
    sort: 'requestType',
    cell: ({ requestType }) => (requestType ? REQUEST_TYPE_NAMES[requestType] : 'Grievance'),
  },
  status: { header: 'Status', sort: 'status', cell: (row) => <CaseStatus {...row} /> },
  assignee: { header: 'Assigned to', cell: (row) => row.assigneeName },
  received: {
    header: 'Received',
    sort: 'receivedOn',
    cell: (row) => <OneLine>{formatDay(row.receivedOn)}</OneLine>,
  },
  due: { header: 'Due', sort: 'dueOn', cell: (row) => <Due {...row} /> },
  updated: { header: 'Updated', sort: 'updatedAt', cell: (row) => <Day of={row.updatedAt} /> },
} satisfies Record<string, Column<CaseSummary>>;
