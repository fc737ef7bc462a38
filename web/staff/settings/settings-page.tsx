import { Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { Loaded } from '../kit/loaded.tsx';
import { PageHeader } from '../kit/page-header.tsx';
import { useDeskSettings, useOwnOrganisation } from './calls.ts';
import { Identifiers } from './identifiers.tsx';
import { PrivacyContact, RequestLink, TimeZone } from './organisation.tsx';
import { ReplyTemplates } from './reply-templates.tsx';
import { ResponsePeriods } from './response-periods.tsx';

export default function SettingsPage(): ReactNode {
  const organisationQuery = useOwnOrganisation();
  const deskQuery = useDeskSettings();
  return (
    <>
      <PageHeader title="Settings" description="How people reach you, and how you answer them." />
      <Stack spacing={2.5}>
        <Loaded query={organisationQuery}>
          {(organisation) => (
            <>
              <RequestLink organisation={organisation} />
              <PrivacyContact organisation={organisation} />
              <TimeZone organisation={organisation} />
            </>
          )}
        </Loaded>
        <Loaded query={deskQuery}>
          {(settings) => (
            <>
              <ResponsePeriods settings={settings} />
              <Identifiers settings={settings} />
            </>
          )}
        </Loaded>
        <ReplyTemplates />
      </Stack>
    </>
  );
}
