import type { ReactNode } from 'react';
import { EMAIL_KEYBOARD, TextField } from '../kit/field.tsx';
import { formWords } from '../words/forms.ts';

interface EmailFieldProps {
  hint?: string;
  value: string;
  onChange: (email: string) => void;
}

export function EmailField(props: EmailFieldProps): ReactNode {
  return (
    <TextField
      name="email"
      label={formWords.email.label}
      autoComplete="email"
      {...EMAIL_KEYBOARD}
      {...props}
    />
  );
}
