import { Box } from '@mui/material';
import { QRCodeSVG } from 'qrcode.react';
import type { ReactNode } from 'react';
import type {
  BeginTwoStepResponse,
  PasswordCheck,
  RecoveryCodes,
} from '../../../protos/generated/identity.ts';
import { CopyField } from '../kit/copy.tsx';
import { FormDialog } from '../kit/form/form-dialog.tsx';
import { PasswordInput, TextInput } from '../kit/form/inputs.tsx';
import type { SaveOptions } from '../kit/form/use-save-form.ts';
import { profiles } from './calls.ts';

interface PasswordDialogProps<Result> extends Omit<SaveOptions<PasswordCheck, Result>, 'values'> {
  title: string;
  description: string;
  submitLabel: string;
  destructive?: boolean;
  onClose: () => void;
}

/** Every change to two-step sign-in starts with the password. */
export function PasswordDialog<Result>(props: PasswordDialogProps<Result>): ReactNode {
  return (
    <FormDialog {...props} width="xs" values={{ password: '' }}>
      <PasswordInput
        name="password"
        label="Your password"
        required="Enter your password."
        autoComplete="current-password"
        autoFocus
      />
    </FormDialog>
  );
}

interface ScanDialogProps extends BeginTwoStepResponse {
  onSaved: (result: RecoveryCodes) => void;
  onClose: () => void;
}

export function ScanDialog({ secret, uri, ...dialog }: ScanDialogProps): ReactNode {
  return (
    <FormDialog
      {...dialog}
      title="Connect your authenticator app"
      description="Scan this with the app on your phone, or type the key into it."
      width="xs"
      values={{ code: '' }}
      save={profiles.confirmTwoStep}
      submitLabel="Turn on"
    >
      <Box sx={{ display: 'flex', alignSelf: 'center', borderRadius: 1, overflow: 'hidden' }}>
        <QRCodeSVG
          value={uri}
          size={200}
          marginSize={4}
          title="QR code for your authenticator app"
        />
      </Box>
      <CopyField label="Key" text={secret} />
      <TextInput
        name="code"
        label="Code from the app"
        kind="literal"
        required="Enter the six digits that the app shows."
        autoComplete="one-time-code"
      />
    </FormDialog>
  );
}
