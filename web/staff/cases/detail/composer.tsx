import { Box, Paper, Tab, Tabs } from '@mui/material';
import { Lock, Send } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { StoredFile } from '../../../../protos/generated/platform.ts';
import { CaseService } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { fullName } from '../../../shared/vocabulary.ts';
import { Form } from '../../kit/form/form.tsx';
import { CheckboxInput } from '../../kit/form/inputs.tsx';
import { KeepDraft } from '../../kit/form/keep-draft.tsx';
import { tint } from '../../theme.ts';
import { deliveryOf, MessageFields } from './message-fields.tsx';
import { useOpenCase } from './open-case.ts';

const cases = api(CaseService);
const BLANK = { text: '', files: [] as StoredFile[] };

function ReplyForm(): ReactNode {
  const { record, target, apply } = useOpenCase();
  const hasEmail = record.submission.email !== '';
  return (
    <Form
      values={{ ...BLANK, needsAnswer: false }}
      save={({ files, ...reply }) =>
        apply(cases.reply({ ...target, ...reply, fileIds: files.map(({ id }) => id) }))
      }
      submitLabel={hasEmail ? 'Send reply' : 'Record reply'}
      successMessage={record.emailConfirmed ? 'Sent the reply.' : 'Recorded the reply.'}
    >
      <KeepDraft name={`${record.id}/reply`} />
      <MessageFields
        name="text"
        label={`Reply to ${fullName(record.submission)}`}
        hint={deliveryOf(record)}
        withTemplates
      />
      <CheckboxInput
        name="needsAnswer"
        label="This needs an answer"
        hint="Marks the case as waiting for the requester. The clock keeps running."
      />
    </Form>
  );
}

function NoteForm(): ReactNode {
  const { record, target, apply } = useOpenCase();
  return (
    <Form
      values={BLANK}
      save={({ text, files }) =>
        apply(cases.addNote({ ...target, text, fileIds: files.map(({ id }) => id) }))
      }
      submitLabel="Add note"
      successMessage="Added the note."
    >
      <KeepDraft name={`${record.id}/note`} />
      <MessageFields
        name="text"
        label="Note for your team"
        hint="The requester never sees notes."
      />
    </Form>
  );
}

const MODES = [
  { name: 'reply', label: 'Reply', icon: <Send />, form: <ReplyForm />, colour: 'primary.main' },
  {
    name: 'note',
    label: 'Internal note',
    icon: <Lock />,
    form: <NoteForm />,
    colour: 'warning.main',
  },
] as const;

/** Two forms with a draft each, so that words meant for the team cannot leave as a reply. */
export function Composer(): ReactNode {
  const { can } = useOpenCase().record;
  const [chosen, setChosen] = useState('reply');
  const modes = MODES.filter(({ name }) => can[name]);
  const mode = modes.find(({ name }) => name === chosen) ?? modes[0];
  if (!mode) return null;

  const noteLook = {
    border: `1px dashed ${tint('warning.main', 60)}`,
    backgroundImage: `linear-gradient(${tint('warning.main', 7)} 0 0)`,
  };

  return (
    <Paper variant="outlined" sx={mode.name === 'note' ? noteLook : undefined}>
      <Tabs
        aria-label="Write"
        value={mode.name}
        onChange={(_event, name: string) => setChosen(name)}
        slotProps={{ indicator: { sx: { bgcolor: mode.colour } } }}
        sx={{ px: 1, borderBottom: 1, borderColor: 'divider' }}
      >
        {modes.map(({ name, label, icon, colour }) => (
          <Tab
            key={name}
            id={`${name}-tab`}
            aria-controls={`${name}-panel`}
            value={name}
            label={label}
            icon={icon}
            iconPosition="start"
            sx={{
              minHeight: 48,
              '&.Mui-selected': { color: colour },
              '&:focus-visible': { outlineOffset: -4 },
            }}
          />
        ))}
      </Tabs>
      {modes.map(({ name, form }) => (
        <Box
          key={name}
          role="tabpanel"
          id={`${name}-panel`}
          aria-labelledby={`${name}-tab`}
          hidden={name !== mode.name}
          sx={{ p: { xs: 2, sm: 2.5 } }}
        >
          {form}
        </Box>
      ))}
    </Paper>
  );
}
