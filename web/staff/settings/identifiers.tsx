import { IdCard } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { DeskSettings, IdentifierQuestion } from '../../../protos/generated/requests.ts';
import { AddButton } from '../kit/add-button.tsx';
import { ConfirmDialog } from '../kit/confirm-dialog.tsx';
import { FormDialog } from '../kit/form/form-dialog.tsx';
import { CheckboxInput, TextInput } from '../kit/form/inputs.tsx';
import { LegalTerm } from '../kit/legal-term.tsx';
import { Section } from '../kit/section.tsx';
import { DataTable, type Column } from '../kit/table/data-table.tsx';
import { TwoLines } from '../kit/table/two-lines.tsx';
import { changeDeskSettings } from './calls.ts';

const MOST_QUESTIONS = 5;

const COLUMNS: Column<IdentifierQuestion>[] = [
  { header: 'Question', cell: (row) => <TwoLines note={row.hint}>{row.label}</TwoLines> },
  { header: 'Answer', cell: (row) => (row.required ? 'Required' : 'Optional') },
];

interface DialogProps {
  settings: DeskSettings;
  /** A question has no id, so its label stands for it. Empty for a new one. */
  label: string;
  onClose: () => void;
}

function QuestionDialog({ settings, label, onClose }: DialogProps): ReactNode {
  const { identifiers } = settings;
  const existing = identifiers.find((question) => question.label === label);
  const others = identifiers.filter((question) => question !== existing);
  const withChange = (question: IdentifierQuestion): IdentifierQuestion[] =>
    existing
      ? identifiers.with(identifiers.indexOf(existing), question)
      : [...identifiers, question];
  const isAsked = (text: string): boolean =>
    others.some((other) => other.label.toLowerCase() === text.trim().toLowerCase());

  return (
    <FormDialog
      title={label ? 'Edit question' : 'Add a question'}
      width="xs"
      values={existing ?? { label, hint: '', required: false }}
      save={(question) => changeDeskSettings(settings, { identifiers: withChange(question) })}
      successMessage="The question is saved."
      submitLabel="Save"
      onClose={onClose}
    >
      <TextInput
        name="label"
        label="What to ask for"
        hint="Such as “Customer number”."
        required="Enter what to ask for."
        check={(text) => (isAsked(text) ? 'You already ask for this.' : undefined)}
        autoFocus
      />
      <TextInput name="hint" label="Hint" hint="Where the person can find it." />
      <CheckboxInput
        name="required"
        label="Required"
        hint="Someone who does not have it will not be able to send a request."
      />
    </FormDialog>
  );
}

function RemoveDialog({ settings, label, onClose }: DialogProps): ReactNode {
  const identifiers = settings.identifiers.filter((question) => question.label !== label);
  return (
    <ConfirmDialog
      title={`Stop asking for “${label}”?`}
      confirmLabel="Remove"
      destructive
      action={() => changeDeskSettings(settings, { identifiers })}
      successMessage="The question is removed."
      onClose={onClose}
    >
      Cases already received keep their answers.
    </ConfirmDialog>
  );
}

export function Identifiers({ settings }: { settings: DeskSettings }): ReactNode {
  const [open, setOpen] = useState<{ Dialog: typeof QuestionDialog; label: string }>();
  const items = settings.identifiers.map((question) => ({ ...question, id: question.label }));

  return (
    <Section
      flush
      title="Identifier questions"
      description={
        <>
          The request page always asks for a name and an email address. Ask for up to{' '}
          {MOST_QUESTIONS} more <LegalTerm term="identifier">identifiers</LegalTerm> if you need
          them to find a person (rule 14).
        </>
      }
      actions={
        <AddButton
          variant="outlined"
          disabled={items.length >= MOST_QUESTIONS}
          onClick={() => setOpen({ Dialog: QuestionDialog, label: '' })}
        >
          Add question
        </AddButton>
      }
    >
      <DataTable
        bare
        label="Identifier questions"
        query={{ data: { items } }}
        columns={COLUMNS}
        rowName={({ label }) => label}
        rowActions={({ label }) => [
          { label: 'Edit', run: () => setOpen({ Dialog: QuestionDialog, label }) },
          {
            label: 'Remove',
            destructive: true,
            run: () => setOpen({ Dialog: RemoveDialog, label }),
          },
        ]}
        empty={{
          icon: IdCard,
          title: 'No questions',
          text: 'Add one if you look people up by a customer number or a username.',
        }}
      />
      {open && (
        <open.Dialog settings={settings} label={open.label} onClose={() => setOpen(undefined)} />
      )}
    </Section>
  );
}
