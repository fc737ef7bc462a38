import type { ReactNode } from 'react';
import { StatusService, type Meaning, type Status } from '../../../../protos/generated/requests.ts';
import { api } from '../../../shared/api.ts';
import { ConfirmDialog } from '../../kit/confirm-dialog.tsx';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { CheckboxInput, NumberInput, SelectInput, TextInput } from '../../kit/form/inputs.tsx';
import { useLatest } from '../../kit/form/use-latest.ts';
import { readAll } from '../../kit/read-all.ts';
import type { RowDialogProps } from '../../kit/use-dialog.ts';
import { ADDABLE_MEANINGS, MEANING_NAMES } from './meanings.ts';

const statuses = api(StatusService);

const DAYS = { name: 'slaDays', required: 'Enter a number of days.', max: 90 };

const nameInput = (
  <TextInput name="name" label="Name" required="Enter the name of the status." autoFocus />
);

const targetInput = (
  <NumberInput
    {...DAYS}
    min={0}
    label="Target, in days"
    hint="How long a case should stay in this status. Enter 0 for no target."
  />
);

const periodInput = (
  <NumberInput
    {...DAYS}
    min={1}
    label="Response period, in days"
    hint="Sets the due date of new cases, unless an organisation has its own period. At most 90, which is the limit for a grievance."
  />
);

const activeInput = (
  <CheckboxInput
    name="isActive"
    label="Active"
    hint="Cases cannot be moved to an inactive status. Those already in it stay."
  />
);

export function AddDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <FormDialog
      title="Add a status"
      width="xs"
      values={{ name: '', meaning: 'IN_PROGRESS' as Meaning, slaDays: '0', isActive: true }}
      save={(values) => statuses.createStatus({ ...values, slaDays: Number(values.slaDays) })}
      successMessage="The status is added."
      submitLabel="Add status"
      onClose={onClose}
    >
      {nameInput}
      <SelectInput
        name="meaning"
        label="Meaning"
        hint="This cannot be changed later."
        options={ADDABLE_MEANINGS.map((value) => ({ value, label: MEANING_NAMES[value] }))}
      />
      {targetInput}
      {activeInput}
    </FormDialog>
  );
}

export function EditDialog({ row, onClose }: RowDialogProps<Status>): ReactNode {
  const { id, version, name, meaning, slaDays, isActive, can } = useLatest(row, () =>
    readAll(statuses.listStatuses),
  );
  return (
    <FormDialog
      title="Edit status"
      description={`Whatever its name, it means “${MEANING_NAMES[meaning]}”.`}
      width="xs"
      values={{ name, slaDays: String(slaDays), isActive }}
      save={(values) =>
        statuses.updateStatus({ id, version, ...values, slaDays: Number(values.slaDays) })
      }
      successMessage="The status is saved."
      submitLabel="Save"
      onClose={onClose}
    >
      {nameInput}
      {meaning === 'SUBMITTED' && periodInput}
      {ADDABLE_MEANINGS.includes(meaning) && targetInput}
      {(can.deactivate || !isActive) && activeInput}
    </FormDialog>
  );
}

export function DeleteDialog({ row: { id, name }, onClose }: RowDialogProps<Status>): ReactNode {
  return (
    <ConfirmDialog
      title={`Delete the status ${name}?`}
      confirmLabel="Delete"
      destructive
      action={() => statuses.deleteStatus({ id })}
      successMessage="The status is deleted."
      onClose={onClose}
    >
      It goes from every organisation. The histories of past cases keep its name.
    </ConfirmDialog>
  );
}
