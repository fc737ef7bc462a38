import { Link } from '@mui/material';
import { Factory } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import type { Industry } from '../../../../protos/generated/organisations.ts';
import { AddButton } from '../../kit/add-button.tsx';
import { PageHeader } from '../../kit/page-header.tsx';
import { ActiveChip } from '../../kit/status-chip.tsx';
import { DataTable, type Column } from '../../kit/table/data-table.tsx';
import { ActiveFilter, isActiveIn, SearchFilter } from '../../kit/table/filters.tsx';
import { useListState } from '../../kit/table/list-state.ts';
import { useRows } from '../../kit/table/use-rows.ts';
import { useDialog } from '../../kit/use-dialog.ts';
import { industries } from './calls.ts';
import { AddDialog, DeleteDialog, EditDialog } from './dialogs.tsx';

function members({ id, organisationCount }: Industry): ReactNode {
  if (organisationCount === 0) return 'None';
  return (
    <Link component={RouterLink} to={`/admin/organisations?industryId=${id}`}>
      {organisationCount} {organisationCount === 1 ? 'organisation' : 'organisations'}
    </Link>
  );
}

const COLUMNS: Column<Industry>[] = [
  { header: 'Industry', sort: 'name', cell: (row) => row.name },
  { header: 'Organisations', cell: members },
  { header: 'Status', cell: (row) => <ActiveChip isActive={row.isActive} /> },
];

export default function IndustriesPage(): ReactNode {
  const dialog = useDialog();
  const list = useListState({ filters: ['status'], sort: 'name' });
  const query = useRows('industries', industries.listIndustries, {
    ...list.request,
    isActive: isActiveIn(list),
  });

  return (
    <>
      <PageHeader
        title="Industries"
        description="Every organisation belongs to one. An industry that is in use can be made inactive, but not deleted."
        actions={
          <AddButton onClick={() => dialog.show(<AddDialog onClose={dialog.close} />)}>
            Add industry
          </AddButton>
        }
      />
      <DataTable
        label="Industries"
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
        filters={
          <>
            <SearchFilter list={list} label="Search by name" />
            <ActiveFilter list={list} />
          </>
        }
        empty={{
          icon: Factory,
          title: 'No industries',
          text: 'Add one before you onboard an organisation.',
        }}
      />
      {dialog.element}
    </>
  );
}
