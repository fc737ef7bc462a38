import { Box } from '@mui/material';
import { MessageSquareText } from 'lucide-react';
import type { ReactNode } from 'react';
import { ReplyTemplateService, type ReplyTemplate } from '../../../protos/generated/requests.ts';
import { api } from '../../shared/api.ts';
import { AddButton } from '../kit/add-button.tsx';
import { ConfirmDialog } from '../kit/confirm-dialog.tsx';
import { FormDialog } from '../kit/form/form-dialog.tsx';
import { TextInput } from '../kit/form/inputs.tsx';
import { useLatest } from '../kit/form/use-latest.ts';
import { readAll } from '../kit/read-all.ts';
import { Section } from '../kit/section.tsx';
import { DataTable, type Column } from '../kit/table/data-table.tsx';
import { useListState } from '../kit/table/list-state.ts';
import { useRows } from '../kit/table/use-rows.ts';
import { useDialog, type RowDialogProps } from '../kit/use-dialog.ts';

const templates = api(ReplyTemplateService);

const TWO_LINES_AT_MOST = {
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
  overflow: 'hidden',
  overflowWrap: 'anywhere',
  color: 'text.secondary',
};

const COLUMNS: Column<ReplyTemplate>[] = [
  { header: 'Name', cell: (row) => <Box sx={{ minWidth: 200 }}>{row.name}</Box> },
  { header: 'Wording', cell: (row) => <Box sx={TWO_LINES_AT_MOST}>{row.body}</Box> },
];

const fields = (
  <>
    <TextInput name="name" label="Name" required="Enter the name of the template." autoFocus />
    <TextInput
      name="body"
      label="Wording"
      required="Enter the wording."
      rows={8}
      hint="{name}, {reference}, {dueDate} and {organisation} are filled in from the case. Your privacy contact is added to every reply."
    />
  </>
);

const SAVING = { successMessage: 'The template is saved.', submitLabel: 'Save' };

function EditDialog({ row, onClose }: RowDialogProps<ReplyTemplate>): ReactNode {
  const { id, version, name, body } = useLatest(row, () => readAll(templates.listReplyTemplates));
  return (
    <FormDialog
      {...SAVING}
      title="Edit template"
      values={{ name, body }}
      save={(values) => templates.updateReplyTemplate({ id, version, ...values })}
      onClose={onClose}
    >
      {fields}
    </FormDialog>
  );
}

function DeleteDialog({ row: { id, name }, onClose }: RowDialogProps<ReplyTemplate>): ReactNode {
  return (
    <ConfirmDialog
      title={`Delete “${name}”?`}
      confirmLabel="Delete"
      destructive
      action={() => templates.deleteReplyTemplate({ id })}
      successMessage="The template is deleted."
      onClose={onClose}
    >
      Replies that were written from it stay as they are.
    </ConfirmDialog>
  );
}

export function ReplyTemplates(): ReactNode {
  const dialog = useDialog();
  const list = useListState();
  const { page, pageSize } = list.request;
  const query = useRows('reply-templates', templates.listReplyTemplates, { page, pageSize });

  const adding = (
    <FormDialog
      {...SAVING}
      title="Add a template"
      values={{ name: '', body: '' }}
      save={templates.createReplyTemplate}
      onClose={dialog.close}
    >
      {fields}
    </FormDialog>
  );

  return (
    <Section
      flush
      title="Reply templates"
      description="Wording that anyone answering a case can start from."
      actions={
        <AddButton variant="outlined" onClick={() => dialog.show(adding)}>
          Add template
        </AddButton>
      }
    >
      <DataTable
        bare
        label="Reply templates"
        query={query}
        list={list}
        columns={COLUMNS}
        rowName={({ name }) => name}
        rowActions={(row) => [
          { label: 'Edit', run: dialog.opener(EditDialog, row) },
          { label: 'Delete', destructive: true, run: dialog.opener(DeleteDialog, row) },
        ]}
        empty={{
          icon: MessageSquareText,
          title: 'No templates',
          text: 'Add the answers that you send most often.',
        }}
      />
      {dialog.element}
    </Section>
  );
}
