import { Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { Form } from '../kit/form/form.tsx';
import { TextInput } from '../kit/form/inputs.tsx';
import { PageHeader } from '../kit/page-header.tsx';
import { Section } from '../kit/section.tsx';
import { StatusChip } from '../kit/status-chip.tsx';
import { ByMethod, KeycloakButton } from '../session/keycloak.tsx';
import { useSession } from '../session/session.ts';
import { ChangePasswordForm } from '../sign-in/new-password.tsx';
import { ROLE_NAMES } from '../users/directory.ts';
import { NameFields } from '../users/fields.tsx';
import { profiles } from './calls.ts';
import { Sessions } from './sessions.tsx';
import { TwoStep } from './two-step.tsx';

export default function ProfilePage(): ReactNode {
  const { username, role, version, firstName, lastName, phone } = useSession().profile;
  const { pathname } = useLocation();
  return (
    <>
      <PageHeader
        title="My profile"
        badge={<StatusChip label={ROLE_NAMES[role] ?? ''} />}
        description={`You sign in as ${username}.`}
      />
      <Stack spacing={2.5}>
        <Section split title="Details" description="Colleagues see your name beside what you do.">
          <Form
            values={{ firstName, lastName, phone }}
            save={(values) => profiles.updateProfile({ version, ...values })}
            successMessage="Your details are saved."
            submitLabel="Save details"
          >
            <NameFields />
            <TextInput name="phone" label="Phone" kind="phone" autoComplete="tel" />
          </Form>
        </Section>
        <Section split title="Password" description="Changing it signs you out everywhere else.">
          <ByMethod
            own={<ChangePasswordForm />}
            keycloak={
              <KeycloakButton action="password" next={pathname}>
                Change password
              </KeycloakButton>
            }
          />
        </Section>
        <TwoStep />
        <Sessions />
      </Stack>
    </>
  );
}
