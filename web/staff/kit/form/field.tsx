/** What every input shares: its label, hint and error, and its tie to the form. */
import { FormControl, FormLabel, Typography } from '@mui/material';
import { useId, type ReactNode } from 'react';
import { useController, type FieldValues } from 'react-hook-form';

export interface FieldProps {
  /** The request's own name for it, so that the server's errors find it. */
  name: string;
  label: string;
  hint?: ReactNode;
  /** The message for leaving it empty, such as "Enter the business name." */
  required?: string;
  /** Gives a message when the value is wrong. Not called for an empty one. */
  check?: (value: string, values: FieldValues) => string | undefined;
  disabled?: boolean;
  autoFocus?: boolean;
}

interface Binding {
  id: string;
  name: string;
  value: string;
  onChange: (event: unknown) => void;
  onBlur: () => void;
  inputRef: (element: unknown) => void;
  autoFocus: boolean | undefined;
  required: boolean;
  'aria-describedby': string;
}

export function FieldNotes({
  id,
  hint,
  error,
}: {
  id: string;
  hint: ReactNode;
  error: string | undefined;
}): ReactNode {
  return (
    <div id={id}>
      {error && (
        <Typography variant="body2" color="error" sx={{ mt: 0.5, fontWeight: 500 }}>
          {error}
        </Typography>
      )}
      {hint && (
        <Typography variant="body2" component="div" color="textSecondary" sx={{ mt: 0.5 }}>
          {hint}
        </Typography>
      )}
    </div>
  );
}

/** Drawn and not written, so that it is no part of the field's name. */
const REQUIRED_MARK = { '&::after': { content: '" *" / ""', color: 'text.secondary' } };

export function Field(
  props: FieldProps & { children: (binding: Binding) => ReactNode },
): ReactNode {
  const { name, label, hint, required, check, disabled, autoFocus, children } = props;
  const id = useId();
  const { field, fieldState } = useController({
    name,
    rules: {
      validate: (value, values) =>
        String(value ?? '').trim() ? check?.(String(value), values) : required,
    },
  });
  const { ref, value = '', onChange, onBlur } = field;

  return (
    <FormControl fullWidth error={fieldState.invalid} disabled={disabled}>
      <FormLabel htmlFor={id} sx={{ mb: 0.75, ...(required && REQUIRED_MARK) }}>
        {label}
      </FormLabel>
      {children({
        id,
        name,
        value,
        onChange,
        onBlur,
        autoFocus,
        inputRef: ref,
        required: Boolean(required),
        'aria-describedby': `${id}-notes`,
      })}
      <FieldNotes id={`${id}-notes`} hint={hint} error={fieldState.error?.message} />
    </FormControl>
  );
}
