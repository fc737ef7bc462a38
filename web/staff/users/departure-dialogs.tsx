/** Deactivating and deleting, which both hand the user's open cases to someone. */
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { User } from '../../../protos/generated/identity.ts';
import { fullName } from '../../shared/vocabulary.ts';
import { FormDialog } from '../kit/form/form-dialog.tsx';
import { SelectInput } from '../kit/form/inputs.tsx';
import type { RowDialogProps } from '../kit/use-dialog.ts';
import { useDirectory, useLatestUser, users } from './directory.ts';

function SuccessorInput({
  organisationId,
  leaverId,
}: {
  organisationId: string;
  leaverId: string;
}): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['colleagues', organisationId],
    queryFn: () => users.listColleagues({ organisationId }),
  });
  const options = (data?.items ?? [])
    .filter(({ id, isActive, canEdit }) => id !== leaverId && isActive && canEdit)
    .map(({ id, name, email }) => ({ value: id, label: `${name} (${email})` }));
  return (
    <SelectInput
      name="successorId"
      label="Hand their open cases to"
      blank="The longest-serving admin"
      options={options}
      hint={error?.message}
    />
  );
}

interface DepartureProps extends RowDialogProps<User> {
  verb: 'Deactivate' | 'Delete';
  description: string;
  save: (choice: { successorId?: string }) => Promise<unknown>;
}

function Departure({ row, verb, ...dialog }: DepartureProps): ReactNode {
  const { organisationId } = useDirectory();
  return (
    <FormDialog
      {...dialog}
      destructive
      width="xs"
      title={`${verb} ${fullName(row)}?`}
      values={organisationId ? { successorId: '' } : {}}
      successMessage={`${fullName(row)} is ${verb.toLowerCase()}d.`}
      submitLabel={verb}
    >
      {organisationId && <SuccessorInput organisationId={organisationId} leaverId={row.id} />}
    </FormDialog>
  );
}

export function DeactivateDialog(props: RowDialogProps<User>): ReactNode {
  const { updateUser } = useDirectory();
  const { id, version } = useLatestUser(props.row);
  return (
    <Departure
      {...props}
      verb="Deactivate"
      description="They are signed out at once, and cannot sign in until you reactivate them."
      save={(choice) => updateUser({ id, version, isActive: false, ...choice })}
    />
  );
}

export function DeleteDialog(props: RowDialogProps<User>): ReactNode {
  const { deleteUser } = useDirectory();
  return (
    <Departure
      {...props}
      verb="Delete"
      description="Their account is removed, and this cannot be undone. What they did stays on record."
      save={(choice) => deleteUser({ id: props.row.id, ...choice })}
    />
  );
}
