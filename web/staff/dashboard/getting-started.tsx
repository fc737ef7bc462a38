import { Button, Stack, Typography } from '@mui/material';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { CopyField } from '../kit/copy.tsx';
import { Loaded } from '../kit/loaded.tsx';
import { Section } from '../kit/section.tsx';
import { useSession } from '../session/session.ts';
import { useOwnOrganisation } from '../settings/calls.ts';

/** For an organisation that has had no case yet. */
export function GettingStarted(): ReactNode {
  const { can } = useSession().profile;
  const query = useOwnOrganisation();

  return (
    <Section
      title="Publish your request link"
      description="Put it on your website, in your app and in your privacy notice (rule 14). What people send through it will appear here."
    >
      <Loaded query={query}>
        {({ requestPageUrl }) => (
          <Stack spacing={2}>
            <CopyField label="Request link" text={requestPageUrl} />
            {can.manageSettings && (
              <Typography color="textSecondary">
                Before you do, check your privacy contact and response periods, and add the
                colleagues who will answer.
              </Typography>
            )}
            <Stack direction="row" spacing={1} sx={{ flexWrap: 'wrap' }}>
              <Button
                variant="contained"
                href={requestPageUrl}
                target="_blank"
                endIcon={<ExternalLink />}
              >
                Open your request page
              </Button>
              {can.manageSettings && (
                <Button component={Link} to="/app/settings">
                  Check your settings
                </Button>
              )}
              {can.manageUsers && (
                <Button component={Link} to="/app/users">
                  Add colleagues
                </Button>
              )}
            </Stack>
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}
