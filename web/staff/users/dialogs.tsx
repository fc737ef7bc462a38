import type { ReactNode } from 'react';
import type { User } from '../../../protos/generated/identity.ts';
import { fullName } from '../../shared/vocabulary.ts';
import { ConfirmDialog } from '../kit/confirm-dialog.tsx';
import { FormDialog } from '../kit/form/form-dialog.tsx';
import { TextInput } from '../kit/form/inputs.tsx';
import type { RowDialogProps } from '../kit/use-dialog.ts';
import { useDirectory, useLatestUser, users } from './directory.ts';
import { AccessFields, NameFields } from './fields.tsx';

export function EditDialog({ row, onClose }: RowDialogProps<User>): ReactNode {
  const { updateUser, organisationId } = useDirectory();
  const { id, version, firstName, lastName, phone, role, canEdit, canDelete, can } =
    useLatestUser(row);
  return (
    <FormDialog
      title="Edit user"
      description={`Signs in as ${row.username}, which cannot be changed.`}
      values={{ firstName, lastName, phone, ...(organisationId && { role, canEdit, canDelete }) }}
      save={(values) => updateUser({ id, version, ...values })}
      successMessage="The user is saved."
      submitLabel="Save"
      onClose={onClose}
    >
      {(values) => (
        <>
          <NameFields autoFocus />
          <TextInput name="phone" label="Phone" kind="phone" />
          {values.role && <AccessFields role={values.role} isFixed={!can.changeRole} />}
        </>
      )}
    </FormDialog>
  );
}

export function ReactivateDialog({ row, onClose }: RowDialogProps<User>): ReactNode {
  const { updateUser } = useDirectory();
  const { id, version } = useLatestUser(row);
  return (
    <ConfirmDialog
      title={`Reactivate ${fullName(row)}?`}
      confirmLabel="Reactivate"
      action={() => updateUser({ id, version, isActive: true })}
      successMessage={`${fullName(row)} is active again.`}
      onClose={onClose}
    >
      They can sign in again, with the password that they had.
    </ConfirmDialog>
  );
}

export function ResetLinkDialog({ row, onClose }: RowDialogProps<User>): ReactNode {
  const { sendPasswordReset } = useDirectory();
  return (
    <ConfirmDialog
      title={`Send ${fullName(row)} a reset link?`}
      confirmLabel="Send link"
      action={() => sendPasswordReset({ id: row.id })}
      successMessage={`A reset link is on its way to ${row.email}.`}
      onClose={onClose}
    >
      It goes to {row.email}. Their present password works until they set a new one.
    </ConfirmDialog>
  );
}

export function ForceChangeDialog({ row, onClose }: RowDialogProps<User>): ReactNode {
  return (
    <ConfirmDialog
      title={`Make ${fullName(row)} change their password?`}
      confirmLabel="Force change"
      action={() => users.forcePasswordChange({ id: row.id })}
      successMessage={`${fullName(row)} must now choose a new password.`}
      onClose={onClose}
    >
      They can do nothing else until they have chosen a new one, even if they are signed in now.
    </ConfirmDialog>
  );
}
