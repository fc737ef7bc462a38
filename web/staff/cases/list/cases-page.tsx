import { Button, Stack, useMediaQuery } from '@mui/material';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { CaseService, type CaseSummary } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { AddButton } from '../../kit/add-button.tsx';
import type { EmptyStateProps } from '../../kit/empty-state.tsx';
import { LegalTerm } from '../../kit/legal-term.tsx';
import { PageHeader } from '../../kit/page-header.tsx';
import { DataTable } from '../../kit/table/data-table.tsx';
import { useListState } from '../../kit/table/list-state.ts';
import { useRows } from '../../kit/table/use-rows.ts';
import { useDialog } from '../../kit/use-dialog.ts';
import { useSession } from '../../session/session.ts';
import { useCollection, type Collection } from '../collections.ts';
import { COLUMNS } from '../columns.tsx';
import { LogDialog } from '../log/log-dialog.tsx';
import { BulkAssignment } from './bulk-assignment.tsx';
import { FilterBar } from './filter-bar.tsx';
import { ANYONE, FILTERS, ME, requestOf, withDefaults } from './filters.ts';
import { StatusTiles } from './status-tiles.tsx';

const cases = api(CaseService);

const DESCRIPTIONS = {
  dpr: (
    <>
      Every <LegalTerm term="rightsRequest">rights request</LegalTerm> that people have sent you,
      and when each is due.
    </>
  ),
  grievances: (
    <>
      Every <LegalTerm term="grievance">grievance</LegalTerm> that people have raised with you, and
      when each is due.
    </>
  ),
};

/** This table has more columns than any other. */
const TIGHT_CELLS = { '& .MuiTableCell-root + .MuiTableCell-root': { pl: 0.5 } };

function isOpen(row: CaseSummary): boolean {
  return row.statusMeaning !== 'CLOSED';
}

function CaseList({ collection, path, title, one, many, hasTypes }: Collection): ReactNode {
  const { profile } = useSession();
  const dialog = useDialog();
  const address = useListState({ filters: [...FILTERS], sort: '-receivedOn' });
  const { search, sort } = address.request;
  const list = { ...address, filters: withDefaults(address.filters, search, profile) };
  const request = { collection, ...requestOf(list.filters, profile) };
  const query = useRows('cases', cases.listCases, { ...request, ...list.request });
  const { can, items = [] } = query.data ?? {};

  // Only what is on screen counts as selected, so that nothing is assigned unseen.
  const [ticked, setTicked] = useState<string[]>([]);
  const ids = items.filter((row) => isOpen(row) && ticked.includes(row.id)).map(({ id }) => id);

  const hasRoom = useMediaQuery('(min-width: 1400px)');
  const hidden = [
    !hasTypes && COLUMNS.type,
    !hasRoom && !sort.endsWith('updatedAt') && COLUMNS.updated,
  ];
  const columns = Object.values(COLUMNS).filter(
    (column) => !hidden.some((each) => each === column),
  );

  const empty: EmptyStateProps =
    list.filters.assignee === ME
      ? {
          title: `No open ${many} are assigned to you`,
          action: <Button onClick={() => list.set({ assignee: ANYONE })}>Show everyone’s</Button>,
        }
      : {
          title: `No open ${many}`,
          text: 'They arrive here from your request page. Log any that reach you by phone, post or email.',
        };

  const actions = (
    <>
      <Button
        startIcon={<Download />}
        href={cases.exportCases({ ...request, search, sort })}
        download
      >
        Export CSV
      </Button>
      {can?.log && (
        <AddButton onClick={() => dialog.show(<LogDialog onClose={dialog.close} />)}>
          Log a {one}
        </AddButton>
      )}
    </>
  );

  return (
    <>
      <PageHeader title={title} description={DESCRIPTIONS[collection]} actions={actions} />
      <Stack spacing={2} sx={TIGHT_CELLS}>
        <StatusTiles filters={list.filters} assigneeId={request.assigneeId} />
        <DataTable
          label={title}
          query={query}
          list={list}
          columns={columns}
          rowName={(row) => row.reference}
          rowLink={(row) => `${path}/${row.id}`}
          selection={can?.assign ? { ids, onChange: setTicked, allows: isOpen } : undefined}
          filters={<FilterBar list={list} />}
          banner={<BulkAssignment ids={ids} onClear={() => setTicked([])} />}
          empty={empty}
        />
      </Stack>
      {dialog.element}
    </>
  );
}

export default function CasesPage(): ReactNode {
  const collection = useCollection();
  return <CaseList key={collection.path} {...collection} />;
}
