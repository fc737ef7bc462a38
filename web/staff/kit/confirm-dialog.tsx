import { Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { FormDialog } from './form/form-dialog.tsx';

interface ConfirmDialogProps {
  /** A question that names the thing. */
  title: string;
  /** What will follow. */
  children: ReactNode;
  confirmLabel: string;
  destructive?: boolean;
  /** If it fails, the dialog stays and says why. */
  action: () => Promise<unknown>;
  successMessage: string;
  onDone?: () => void;
  onClose: () => void;
}

export function ConfirmDialog({
  children,
  confirmLabel,
  action,
  onDone,
  ...dialog
}: ConfirmDialogProps): ReactNode {
  return (
    <FormDialog
      {...dialog}
      width="xs"
      values={{}}
      save={action}
      onSaved={onDone}
      submitLabel={confirmLabel}
    >
      <Typography component="div" color="textSecondary">
        {children}
      </Typography>
    </FormDialog>
  );
}
