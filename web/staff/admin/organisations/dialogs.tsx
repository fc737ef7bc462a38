import type { ReactNode } from 'react';
import type { Organisation } from '../../../../protos/generated/organisations.ts';
import { ConfirmDialog } from '../../kit/confirm-dialog.tsx';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import { useLatest } from '../../kit/form/use-latest.ts';
import type { RowDialogProps } from '../../kit/use-dialog.ts';
import { organisations } from './calls.ts';
import { OrganisationFields, requestOf, valuesOf } from './fields.tsx';

function useOrganisation(row: Organisation): Organisation {
  return useLatest(row, async () => [await organisations.getOrganisation({ id: row.id })]);
}

export function EditDialog({ row, onClose }: RowDialogProps<Organisation>): ReactNode {
  const organisation = useOrganisation(row);
  const { id, version } = organisation;
  return (
    <FormDialog
      title="Edit organisation"
      values={valuesOf(organisation)}
      save={(values) => organisations.updateOrganisation({ id, version, ...requestOf(values) })}
      successMessage="The organisation is saved."
      submitLabel="Save"
      onClose={onClose}
    >
      <OrganisationFields existing={organisation} />
    </FormDialog>
  );
}

export function ActivationDialog({ row, onClose }: RowDialogProps<Organisation>): ReactNode {
  const { id, version, businessName } = useOrganisation(row);
  const verb = row.isActive ? 'Deactivate' : 'Reactivate';
  return (
    <ConfirmDialog
      title={`${verb} ${businessName}?`}
      confirmLabel={verb}
      destructive={row.isActive}
      action={() => organisations.updateOrganisation({ id, version, isActive: !row.isActive })}
      successMessage={`${businessName} is ${row.isActive ? 'deactivated' : 'active again'}.`}
      onClose={onClose}
    >
      {row.isActive
        ? 'Its users are signed out at once and its request page stops working. Nothing is deleted, and you can reactivate it later.'
        : 'Its users can sign in again, and its request page works at the same link as before.'}
    </ConfirmDialog>
  );
}

export function RenewLinkDialog({
  row: { id, businessName },
  onClose,
}: RowDialogProps<Organisation>): ReactNode {
  return (
    <ConfirmDialog
      title={`Renew the request link of ${businessName}?`}
      confirmLabel="Renew link"
      destructive
      action={() => organisations.renewRequestLink({ id })}
      successMessage={`${businessName} has a new request link.`}
      onClose={onClose}
    >
      The old link stops working at once, wherever it has been published or emailed. The
      organisation will have to publish the new one.
    </ConfirmDialog>
  );
}
