import { Box, Stack } from '@mui/material';
import type { ReactNode } from 'react';
import type { Case } from '../../../../protos/generated/requests.ts';
import { CASE_LIMITS } from '../../../shared/limits.ts';
import type { FieldProps } from '../../kit/form/field.tsx';
import { FileInput } from '../../kit/form/file-input.tsx';
import { TextInput } from '../../kit/form/inputs.tsx';
import { TemplateMenu } from './template-menu.tsx';

/** Where words meant for the requester will go. */
export function deliveryOf({ submission: { email }, emailConfirmed }: Case): string {
  if (!email) return 'There is no email address, so this is only recorded. Pass it on yourself.';
  return emailConfirmed
    ? `The requester will see this, with your privacy contact. We notify ${email}.`
    : `Held back until the requester confirms ${email}.`;
}

function checkLength(text: string): string | undefined {
  const over = text.trim().length - CASE_LIMITS.message;
  const limit = CASE_LIMITS.message.toLocaleString('en-IN');
  return over > 0 ? `Keep to ${limit} characters. This is ${over} over.` : undefined;
}

/** Words and `files`, as replies, notes and closings all take. */
export function MessageFields(props: FieldProps & { withTemplates?: boolean }): ReactNode {
  const { withTemplates, ...field } = props;
  return (
    <>
      <TextInput {...field} rows={4} check={checkLength} />
      <Stack direction="row" spacing={1} sx={{ flexWrap: 'wrap', alignItems: 'flex-start' }}>
        <Box sx={{ flex: '1 1 240px', minWidth: 0 }}>
          <FileInput name="files" />
        </Box>
        {withTemplates && <TemplateMenu name={field.name} />}
      </Stack>
    </>
  );
}
