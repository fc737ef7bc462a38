import type { ReactNode } from 'react';
import { CopyField } from '../kit/copy.tsx';
import { ShownOnceDialog } from '../kit/shown-once-dialog.tsx';

interface CredentialsDialogProps {
  title: string;
  signInUrl: string;
  email: string;
  temporaryPassword: string;
  children?: ReactNode;
  onClose: () => void;
}

export function CredentialsDialog({
  signInUrl,
  email,
  temporaryPassword,
  children,
  ...dialog
}: CredentialsDialogProps): ReactNode {
  return (
    <ShownOnceDialog
      {...dialog}
      warning="The password is shown only this once. Pass it on privately. They will choose their own when they first sign in."
    >
      <CopyField label="Sign-in address" text={signInUrl} />
      <CopyField label="Email" text={email} />
      <CopyField label="Temporary password" text={temporaryPassword} />
      {children}
    </ShownOnceDialog>
  );
}
