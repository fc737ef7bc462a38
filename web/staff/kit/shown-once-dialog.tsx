import {
  Alert,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Stack,
} from '@mui/material';
import type { ReactNode } from 'react';
import { useBeforeUnload, useBlocker } from 'react-router';

interface ShownOnceDialogProps {
  title: string;
  /** Says what cannot be shown again, and what to do with it. */
  warning: string;
  children: ReactNode;
  /** Before the button that closes it. */
  actions?: ReactNode;
  onClose: () => void;
}

function askFirst(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

/** For a secret that the server keeps no copy of. Escape, a stray click and Back all leave it open. */
export function ShownOnceDialog({
  title,
  warning,
  children,
  actions,
  onClose,
}: ShownOnceDialogProps): ReactNode {
  useBlocker(true);
  useBeforeUnload(askFirst);
  return (
    <Dialog open>
      <DialogTitle>{title}</DialogTitle>
      <DialogContent>
        <Stack spacing={2}>
          <Alert severity="warning">{warning}</Alert>
          {children}
        </Stack>
      </DialogContent>
      <DialogActions>
        {actions}
        <Button variant="contained" onClick={onClose}>
          I have saved these
        </Button>
      </DialogActions>
    </Dialog>
  );
}
