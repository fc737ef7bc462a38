/** The inputs of `Form` and `FormDialog`. Each holds a string, but for the checkbox. */
import { Box, Checkbox, FormControlLabel, IconButton, OutlinedInput } from '@mui/material';
import { Eye, EyeOff } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { useController } from 'react-hook-form';
import { Select, type Option } from '../select.tsx';
import { checkEmail, checkPhone, checkWholeNumber } from './checks.ts';
import { Field, FieldNotes, type FieldProps } from './field.tsx';

/** An email input proper would rewrite an address in an Indian script as punycode. */
const KINDS = {
  text: { check: undefined, input: {} },
  literal: { check: undefined, input: { autoCapitalize: 'none', spellCheck: false } },
  email: {
    check: checkEmail,
    input: { inputMode: 'email', autoCapitalize: 'none', spellCheck: false },
  },
  phone: { check: checkPhone, input: { inputMode: 'tel' } },
} as const;

interface TextInputProps extends FieldProps {
  kind?: keyof typeof KINDS;
  /** Makes it multiline, starting this tall. */
  rows?: number;
  placeholder?: string;
  autoComplete?: string;
}

export function TextInput({
  kind = 'text',
  rows,
  placeholder,
  autoComplete = 'off',
  ...field
}: TextInputProps): ReactNode {
  return (
    <Field check={KINDS[kind].check} {...field}>
      {(binding) => (
        <OutlinedInput
          {...binding}
          {...(rows && { multiline: true, minRows: rows, maxRows: 16 })}
          placeholder={placeholder}
          autoComplete={autoComplete}
          inputProps={KINDS[kind].input}
        />
      )}
    </Field>
  );
}

export function NumberInput({
  min,
  max,
  ...field
}: FieldProps & { min: number; max: number }): ReactNode {
  return (
    <Field check={checkWholeNumber(min, max)} {...field}>
      {(binding) => (
        <OutlinedInput {...binding} autoComplete="off" inputProps={{ inputMode: 'numeric' }} />
      )}
    </Field>
  );
}

/** Days are YYYY-MM-DD. */
export function DateInput({
  min,
  max,
  ...field
}: FieldProps & { min?: string; max?: string }): ReactNode {
  return (
    <Field {...field}>
      {(binding) => <OutlinedInput {...binding} type="date" inputProps={{ min, max }} />}
    </Field>
  );
}

interface PasswordInputProps extends FieldProps {
  autoComplete: 'current-password' | 'new-password';
}

export function PasswordInput({ autoComplete, ...field }: PasswordInputProps): ReactNode {
  const [isShown, setShown] = useState(false);
  const reveal = (
    <IconButton
      size="small"
      edge="end"
      aria-label={isShown ? 'Hide what you typed' : 'Show what you typed'}
      onClick={() => setShown(!isShown)}
    >
      {isShown ? <EyeOff /> : <Eye />}
    </IconButton>
  );
  return (
    <Field {...field}>
      {(binding) => (
        <OutlinedInput
          {...binding}
          type={isShown ? 'text' : 'password'}
          autoComplete={autoComplete}
          inputProps={KINDS.literal.input}
          endAdornment={reveal}
          sx={{ pr: 1 }}
        />
      )}
    </Field>
  );
}

export function SelectInput({
  options,
  blank,
  ...field
}: FieldProps & { options: Option[]; blank?: string }): ReactNode {
  return (
    <Field {...field}>{(binding) => <Select {...binding} options={options} blank={blank} />}</Field>
  );
}

export function CheckboxInput({
  name,
  label,
  hint,
  disabled,
}: Pick<FieldProps, 'name' | 'label' | 'hint' | 'disabled'>): ReactNode {
  const notesId = useId();
  const { field, fieldState } = useController({ name });
  const { ref, value, onChange } = field;
  const checkbox = (
    <Checkbox
      name={name}
      checked={Boolean(value)}
      onChange={(_event, checked) => onChange(checked)}
      slotProps={{ input: { ref, 'aria-describedby': notesId } }}
      sx={{ my: -1 }}
    />
  );
  return (
    <div>
      <FormControlLabel control={checkbox} label={label} disabled={disabled} />
      <Box sx={{ pl: '27px', mt: -0.5 }}>
        <FieldNotes id={notesId} hint={hint} error={fieldState.error?.message} />
      </Box>
    </div>
  );
}
