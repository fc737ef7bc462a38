import { ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import { StatusService, type Status } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { formatPeriod } from '../../../shared/vocabulary.ts';
import { AddButton } from '../../kit/add-button.tsx';
import { PageHeader } from '../../kit/page-header.tsx';
import { ActiveChip, MEANING_TONES, StatusChip } from '../../kit/status-chip.tsx';
import { DataTable, type Column } from '../../kit/table/data-table.tsx';
import { SearchFilter } from '../../kit/table/filters.tsx';
import { useListState } from '../../kit/table/list-state.ts';
import { TwoLines } from '../../kit/table/two-lines.tsx';
import { useRows } from '../../kit/table/use-rows.ts';
import { useDialog } from '../../kit/use-dialog.ts';
import { AddDialog, DeleteDialog, EditDialog } from './dialogs.tsx';
import { MEANING_NAMES } from './meanings.ts';

function days({ meaning, slaDays }: Status): ReactNode {
  const period = formatPeriod({ length: slaDays, unit: 'DAYS' });
  if (meaning === 'SUBMITTED') return <TwoLines note="Default response period">{period}</TwoLines>;
  return slaDays > 0 ? period : 'No target';
}

const COLUMNS: Column<Status>[] = [
  {
    header: 'Name',
    cell: (row) => <StatusChip label={row.name} tone={MEANING_TONES[row.meaning]} />,
  },
  { header: 'Meaning', cell: (row) => MEANING_NAMES[row.meaning] },
  { header: 'Days', cell: days },
  { header: 'Availability', cell: (row) => <ActiveChip isActive={row.isActive} /> },
];

export default function StatusesPage(): ReactNode {
  const dialog = useDialog();
  const list = useListState();
  const { search, page, pageSize } = list.request;
  const query = useRows('statuses', api(StatusService).listStatuses, { search, page, pageSize });

  return (
    <>
      <PageHeader
        title="Request statuses"
        description="The stages that rights requests and grievances pass through, in every organisation. Renaming one never changes what it means."
        actions={
          <AddButton onClick={() => dialog.show(<AddDialog onClose={dialog.close} />)}>
            Add status
          </AddButton>
        }
      />
      <DataTable
        label="Request statuses"
        query={query}
        list={list}
        columns={COLUMNS}
        rowName={({ name }) => name}
        rowActions={(row) => [
          { label: 'Edit', run: dialog.opener(EditDialog, row) },
          row.can.delete && {
            label: 'Delete',
            destructive: true,
            run: dialog.opener(DeleteDialog, row),
          },
        ]}
        filters={<SearchFilter list={list} label="Search by name" />}
        empty={{ icon: ListChecks, title: 'No statuses', text: 'Choose “Add status” to make one.' }}
      />
      {dialog.element}
    </>
  );
}
