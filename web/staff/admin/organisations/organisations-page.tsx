import { IconButton, Stack, Tooltip } from '@mui/material';
import { Building2, ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Organisation } from '../../../../protos/generated/organisations.ts';
import type { Actions } from '../../kit/action-menu.tsx';
import { CopyButton } from '../../kit/copy.tsx';
import { LegalTerm } from '../../kit/legal-term.tsx';
import { PageHeader } from '../../kit/page-header.tsx';
import { DataTable } from '../../kit/table/data-table.tsx';
import { ActiveFilter, isActiveIn, SearchFilter, SelectFilter } from '../../kit/table/filters.tsx';
import { useListState } from '../../kit/table/list-state.ts';
import { useRows } from '../../kit/table/use-rows.ts';
import { useDialog } from '../../kit/use-dialog.ts';
import { useAllIndustries } from '../industries/calls.ts';
import { organisations } from './calls.ts';
import { ORGANISATION_COLUMNS } from './columns.tsx';
import { ActivationDialog, EditDialog, RenewLinkDialog } from './dialogs.tsx';
import { OnboardButton } from './onboarding.tsx';

function requestLink({ requestPageUrl, businessName }: Organisation): ReactNode {
  return (
    <Stack direction="row" sx={{ ml: -1 }}>
      <CopyButton text={requestPageUrl} what={`request link of ${businessName}`} />
      <Tooltip title={`Open the request page of ${businessName}`} disableInteractive>
        <IconButton size="small" href={requestPageUrl} target="_blank">
          <ExternalLink />
        </IconButton>
      </Tooltip>
    </Stack>
  );
}

const COLUMNS = [...ORGANISATION_COLUMNS, { header: 'Request link', cell: requestLink }];

export default function OrganisationsPage(): ReactNode {
  const dialog = useDialog();
  const list = useListState({ filters: ['industryId', 'status'], sort: 'businessName' });
  const query = useRows('organisations', organisations.listOrganisations, {
    ...list.request,
    industryId: list.filters.industryId,
    isActive: isActiveIn(list),
  });
  const industries = useAllIndustries().data ?? [];

  function actions(row: Organisation): Actions {
    return [
      { label: 'Edit', run: dialog.opener(EditDialog, row) },
      { label: 'Renew request link', run: dialog.opener(RenewLinkDialog, row) },
      {
        label: row.isActive ? 'Deactivate' : 'Reactivate',
        destructive: row.isActive,
        run: dialog.opener(ActivationDialog, row),
      },
    ];
  }

  return (
    <>
      <PageHeader
        title="Organisations"
        description={
          <>
            Each is a <LegalTerm term="dataFiduciary">data fiduciary</LegalTerm> with its own portal
            and request page.
          </>
        }
        actions={<OnboardButton dialog={dialog} />}
      />
      <DataTable
        label="Organisations"
        query={query}
        list={list}
        columns={COLUMNS}
        rowName={({ businessName }) => businessName}
        rowActions={actions}
        filters={
          <>
            <SearchFilter list={list} label="Search by name or email" />
            <SelectFilter
              list={list}
              name="industryId"
              label="Industry"
              blank="Any industry"
              options={industries.map(({ id, name }) => ({ value: id, label: name }))}
            />
            <ActiveFilter list={list} />
          </>
        }
        empty={{
          icon: Building2,
          title: 'No organisations yet',
          text: 'Choose “Add organisation” to onboard the first one.',
        }}
      />
      {dialog.element}
    </>
  );
}
