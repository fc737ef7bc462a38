import type { ReactNode } from 'react';
import type { CreateOrganisationResponse } from '../../../../protos/generated/organisations.ts';
import { AddButton } from '../../kit/add-button.tsx';
import { CopyField } from '../../kit/copy.tsx';
import { FormDialog } from '../../kit/form/form-dialog.tsx';
import type { DialogSlot } from '../../kit/use-dialog.ts';
import { CredentialsDialog } from '../../users/credentials-dialog.tsx';
import { organisations } from './calls.ts';
import { OrganisationFields, requestOf, valuesOf } from './fields.tsx';

export function OnboardButton({ dialog }: { dialog: DialogSlot }): ReactNode {
  function showCredentials({ organisation, admin }: CreateOrganisationResponse): void {
    dialog.show(
      <CredentialsDialog
        title={`${organisation.businessName} is ready`}
        signInUrl={new URL('/login', organisation.requestPageUrl).href}
        {...admin}
        onClose={dialog.close}
      >
        <CopyField label="Request link" text={organisation.requestPageUrl} />
      </CredentialsDialog>,
    );
  }

  const form = (
    <FormDialog
      title="Add an organisation"
      values={valuesOf()}
      save={(values) => organisations.createOrganisation(requestOf(values))}
      onSaved={showCredentials}
      submitLabel="Add organisation"
      onClose={dialog.close}
    >
      <OrganisationFields />
    </FormDialog>
  );
  return <AddButton onClick={() => dialog.show(form)}>Add organisation</AddButton>;
}
