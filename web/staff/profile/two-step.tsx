import { Button, Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import type { RecoveryCodes } from '../../../protos/generated/identity.ts';
import { Section } from '../kit/section.tsx';
import { StatusChip } from '../kit/status-chip.tsx';
import { useDialog } from '../kit/use-dialog.ts';
import { ByMethod, KeycloakButton } from '../session/keycloak.tsx';
import { useSession } from '../session/session.ts';
import { profiles } from './calls.ts';
import { RecoveryCodesDialog } from './recovery-codes-dialog.tsx';
import { PasswordDialog, ScanDialog } from './two-step-dialogs.tsx';

function Standing({ whenOn }: { whenOn: string }): ReactNode {
  const { twoStepEnabled } = useSession().profile;
  return (
    <Stack direction="row" spacing={1} sx={{ alignItems: 'center', mb: 2 }}>
      <StatusChip
        label={twoStepEnabled ? 'On' : 'Off'}
        tone={twoStepEnabled ? 'success' : 'neutral'}
      />
      <Typography color="textSecondary">
        {twoStepEnabled ? whenOn : 'Only your password protects this account.'}
      </Typography>
    </Stack>
  );
}

function KeycloakControls(): ReactNode {
  const { twoStepEnabled } = useSession().profile;
  const { pathname } = useLocation();
  return (
    <>
      <Standing whenOn="If you lose your phone, ask whoever runs ComplyArk." />
      <KeycloakButton action={twoStepEnabled ? 'two-step-off' : 'two-step-on'} next={pathname}>
        {twoStepEnabled ? 'Turn off' : 'Set up two-step sign-in'}
      </KeycloakButton>
    </>
  );
}

function OwnControls(): ReactNode {
  const { twoStepEnabled, recoveryCodesLeft } = useSession().profile;
  const { element, show, close } = useDialog();

  const showCodes = ({ codes }: RecoveryCodes): void =>
    show(<RecoveryCodesDialog codes={codes} onClose={close} />);

  const setUp = (
    <PasswordDialog
      title="Set up two-step sign-in"
      description="You will need an authenticator app on your phone. First, confirm that this is you."
      save={profiles.beginTwoStep}
      onSaved={(begun) => show(<ScanDialog {...begun} onSaved={showCodes} onClose={close} />)}
      submitLabel="Continue"
      onClose={close}
    />
  );
  const renew = (
    <PasswordDialog
      title="Get new recovery codes"
      description="The codes that you have now will stop working."
      save={profiles.renewRecoveryCodes}
      onSaved={showCodes}
      submitLabel="Get new codes"
      onClose={close}
    />
  );
  const turnOff = (
    <PasswordDialog
      title="Turn off two-step sign-in?"
      description="Your password alone will then be enough to sign in."
      save={profiles.disableTwoStep}
      successMessage="Two-step sign-in is off."
      submitLabel="Turn off"
      destructive
      onClose={close}
    />
  );

  return (
    <>
      <Standing whenOn={`Recovery codes left: ${recoveryCodesLeft}`} />
      <Stack direction="row" spacing={1} sx={{ flexWrap: 'wrap' }}>
        <Button onClick={() => show(twoStepEnabled ? renew : setUp)}>
          {twoStepEnabled ? 'Get new recovery codes' : 'Set up two-step sign-in'}
        </Button>
        {twoStepEnabled && (
          <Button color="error" onClick={() => show(turnOff)}>
            Turn off
          </Button>
        )}
      </Stack>
      {element}
    </>
  );
}

export function TwoStep(): ReactNode {
  return (
    <Section
      split
      title="Two-step sign-in"
      description="Asks for a code from your phone as well as your password."
    >
      <ByMethod own={<OwnControls />} keycloak={<KeycloakControls />} />
    </Section>
  );
}
