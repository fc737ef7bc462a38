import {
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Typography,
} from '@mui/material';
import type { ReactNode } from 'react';
import type { FieldValues } from 'react-hook-form';
import { FormBody, type Fields } from './form.tsx';
import { useSaveForm, type SaveOptions } from './use-save-form.ts';

interface FormDialogProps<Values, Result> extends SaveOptions<Values, Result> {
  title: string;
  description?: ReactNode;
  children?: Fields<Values>;
  submitLabel: string;
  destructive?: boolean;
  width?: 'xs' | 'sm' | 'md';
  /** Called on cancelling, and after a save just before `onSaved`. */
  onClose: () => void;
}

/** The button that opened the dialog may have gone with the row that was deleted. */
function rescueFocus(): void {
  if (document.activeElement !== document.body) return;
  document.querySelector('main')?.focus({ preventScroll: true });
}

/** Open for as long as it is rendered. Once something is typed, only its buttons close it. */
export function FormDialog<Values extends FieldValues, Result>(
  props: FormDialogProps<Values, Result>,
): ReactNode {
  const { title, description, children, submitLabel, destructive, width = 'sm', onClose } = props;
  const state = useSaveForm({
    ...props,
    onSaved(result: Result) {
      onClose();
      requestAnimationFrame(rescueFocus);
      props.onSaved?.(result);
    },
  });
  const isHeld = state.form.formState.isDirty || state.isSaving;

  return (
    <Dialog open maxWidth={width} onClose={isHeld ? undefined : onClose}>
      <Box component="form" noValidate onSubmit={state.submit} sx={{ display: 'contents' }}>
        <DialogTitle>{title}</DialogTitle>
        <DialogContent>
          {description && (
            <Typography component="div" color="textSecondary" sx={{ mb: 2 }}>
              {description}
            </Typography>
          )}
          <FormBody state={state}>{children}</FormBody>
        </DialogContent>
        <DialogActions>
          <Button onClick={onClose} disabled={state.isSaving}>
            Cancel
          </Button>
          <Button
            type="submit"
            variant="contained"
            color={destructive ? 'error' : 'primary'}
            loading={state.isSaving}
          >
            {submitLabel}
          </Button>
        </DialogActions>
      </Box>
    </Dialog>
  );
}
