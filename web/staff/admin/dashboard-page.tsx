import { Button, Stack } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { PlatformSummary } from '../../../protos/generated/organisations.ts';
import { Loaded } from '../kit/loaded.tsx';
import { PageHeader } from '../kit/page-header.tsx';
import { Section } from '../kit/section.tsx';
import { StatTile, StatTiles } from '../kit/stat-tile.tsx';
import { DataTable } from '../kit/table/data-table.tsx';
import { useDialog } from '../kit/use-dialog.ts';
import { organisations } from './organisations/calls.ts';
import { ORGANISATION_COLUMNS } from './organisations/columns.tsx';
import { OnboardButton } from './organisations/onboarding.tsx';

const LIST = '/admin/organisations';

function Figures({ summary }: { summary: PlatformSummary }): ReactNode {
  const inactive = summary.organisations - summary.activeOrganisations;
  return (
    <StatTiles>
      <StatTile
        label="Organisations"
        value={summary.organisations}
        note={inactive ? `${inactive} inactive` : undefined}
        to={LIST}
      />
      <StatTile label="Organisation users" value={summary.organisationUsers} />
      <StatTile label="System users" value={summary.systemAdmins} to="/admin/users?status=active" />
      <StatTile label="Industries" value={summary.industries} to="/admin/industries" />
    </StatTiles>
  );
}

export default function AdminDashboardPage(): ReactNode {
  const dialog = useDialog();
  const query = useQuery({
    queryKey: ['platform-summary'],
    queryFn: () => organisations.getPlatformSummary(),
  });

  return (
    <>
      <PageHeader
        title="Dashboard"
        description="Who is on this platform."
        actions={<OnboardButton dialog={dialog} />}
      />
      <Loaded query={query}>
        {(summary) => (
          <Stack spacing={3}>
            <Figures summary={summary} />
            <Section
              flush
              title="Newest organisations"
              actions={
                <Button size="small" component={Link} to={LIST}>
                  See all
                </Button>
              }
            >
              <DataTable
                bare
                label="Newest organisations"
                query={{ data: { items: summary.newest } }}
                columns={ORGANISATION_COLUMNS}
                rowName={({ businessName }) => businessName}
                rowLink={({ businessName }) =>
                  `${LIST}?${new URLSearchParams({ search: businessName })}`
                }
                empty={{
                  icon: Building2,
                  title: 'No organisations yet',
                  text: 'Add the first one to give it a portal and a public request page.',
                }}
              />
            </Section>
          </Stack>
        )}
      </Loaded>
      {dialog.element}
    </>
  );
}
