import { Button, Stack, Typography } from '@mui/material';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldArray } from 'react-hook-form';
import type { Nominee } from '../../../../protos/generated/requests.ts';
import { CASE_LIMITS } from '../../../shared/limits.ts';
import { FieldRow } from '../../kit/form/form.tsx';
import { TextInput } from '../../kit/form/inputs.tsx';

export const BLANK_NOMINEE: Nominee = { name: '', relationship: '', email: '', phone: '' };

export function NomineeFields(): ReactNode {
  const { fields, append, remove } = useFieldArray({ name: 'nominees' });
  return (
    <>
      {fields.map(({ id }, index) => (
        <Stack
          key={id}
          role="group"
          aria-label={`Nominee ${index + 1}`}
          spacing={1.5}
          sx={{ p: 2, border: 1, borderColor: 'divider', borderRadius: 1 }}
        >
          <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between' }}>
            <Typography variant="h3">Nominee {index + 1}</Typography>
            <Button size="small" variant="text" onClick={() => remove(index)}>
              Remove
            </Button>
          </Stack>
          <FieldRow>
            <TextInput
              name={`nominees.${index}.name`}
              label="Name"
              required="Enter the nominee’s name."
            />
            <TextInput name={`nominees.${index}.relationship`} label="Relationship" />
          </FieldRow>
          <FieldRow>
            <TextInput
              name={`nominees.${index}.email`}
              label="Email"
              kind="email"
              hint="Give an email, a phone or both."
            />
            <TextInput name={`nominees.${index}.phone`} label="Phone" kind="phone" />
          </FieldRow>
        </Stack>
      ))}
      {fields.length < CASE_LIMITS.nominees && (
        <Button
          size="small"
          startIcon={<Plus />}
          onClick={() => append(BLANK_NOMINEE)}
          sx={{ alignSelf: 'flex-start' }}
        >
          Add a nominee
        </Button>
      )}
    </>
  );
}
