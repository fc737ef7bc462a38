import type { ReactNode } from 'react';
import type { Industry } from '../../../../protos/generated/organisations.ts';
import { ConfirmDialog } from '../../kit/confirm-dialog.tsx';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { CheckboxInput, TextInput } from '../../kit/form/inputs.tsx';
import { useLatest } from '../../kit/form/use-latest.ts';
import { readAll } from '../../kit/read-all.ts';
import type { RowDialogProps } from '../../kit/use-dialog.ts';
import { industries } from './calls.ts';

const nameInput = (
  <TextInput name="name" label="Name" required="Enter the name of the industry." autoFocus />
);

export function AddDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <FormDialog
      title="Add an industry"
      width="xs"
      values={{ name: '' }}
      save={industries.createIndustry}
      successMessage="The industry is added."
      submitLabel="Add industry"
      onClose={onClose}
    >
      {nameInput}
    </FormDialog>
  );
}

export function EditDialog({ row, onClose }: RowDialogProps<Industry>): ReactNode {
  const { id, version, name, isActive } = useLatest(row, () => readAll(industries.listIndustries));
  return (
    <FormDialog
      title="Edit industry"
      width="xs"
      values={{ name, isActive }}
      save={(values) => industries.updateIndustry({ id, version, ...values })}
      successMessage="The industry is saved."
      submitLabel="Save"
      onClose={onClose}
    >
      {nameInput}
      <CheckboxInput
        name="isActive"
        label="Active"
        hint="An inactive industry is not offered for new organisations. Those already in it stay."
      />
    </FormDialog>
  );
}

export function DeleteDialog({ row: { id, name }, onClose }: RowDialogProps<Industry>): ReactNode {
  return (
    <ConfirmDialog
      title={`Delete ${name}?`}
      confirmLabel="Delete"
      destructive
      action={() => industries.deleteIndustry({ id })}
      successMessage={`${name} is deleted.`}
      onClose={onClose}
    >
      No organisation belongs to this industry. Deleting it cannot be undone.
    </ConfirmDialog>
  );
}
