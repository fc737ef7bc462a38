import type { ReactNode } from 'react';
import type { CreatedUser } from '../../../protos/generated/identity.ts';
import type { Role } from '../../../protos/generated/platform.ts';
import { fullName } from '../../shared/vocabulary.ts';
import { AddButton } from '../kit/add-button.tsx';
import { FormDialog } from '../kit/form/form-dialog.tsx';
import { FieldRow } from '../kit/form/form.tsx';
import { CheckboxInput, SelectInput, TextInput } from '../kit/form/inputs.tsx';
import { optionsOf } from '../kit/select.tsx';
import { toast } from '../kit/toasts.tsx';
import type { DialogSlot } from '../kit/use-dialog.ts';
import { NewPasswordInputs } from '../sign-in/new-password.tsx';
import { CredentialsDialog } from './credentials-dialog.tsx';
import { useDirectory } from './directory.ts';
import { AccessFields, NameFields } from './fields.tsx';

const BLANK = {
  firstName: '',
  lastName: '',
  email: '',
  phone: '',
  role: 'ORG_USER' as Role,
  canEdit: false,
  canDelete: false,
  isActive: true,
  passwordSource: 'generated',
  password: '',
  repeated: '',
};

const PASSWORD_SOURCES = optionsOf({
  generated: 'Generate one for me',
  chosen: 'Let me choose it',
});

export function AddUserButton({ dialog }: { dialog: DialogSlot }): ReactNode {
  const { createUser, organisationId } = useDirectory();

  function save(values: typeof BLANK): Promise<CreatedUser> {
    const { passwordSource, password, repeated: _repeated, role, ...details } = values;
    return createUser({
      ...details,
      role: organisationId ? role : undefined,
      password: passwordSource === 'chosen' ? password : '',
    });
  }

  function announce({ user, temporaryPassword }: CreatedUser): void {
    const title = `${fullName(user)} is added`;
    if (!temporaryPassword) return toast(`${title}.`);
    dialog.show(
      <CredentialsDialog
        title={title}
        signInUrl={`${location.origin}/login`}
        email={user.email}
        temporaryPassword={temporaryPassword}
        onClose={dialog.close}
      />,
    );
  }

  const form = (
    <FormDialog
      title="Add a user"
      values={BLANK}
      save={save}
      onSaved={announce}
      submitLabel="Add user"
      onClose={dialog.close}
    >
      {({ role, passwordSource }) => (
        <>
          <NameFields autoFocus />
          <FieldRow>
            <TextInput
              name="email"
              label="Email"
              kind="email"
              required="Enter an email address."
              hint="They sign in with this."
            />
            <TextInput name="phone" label="Phone" kind="phone" />
          </FieldRow>
          {organisationId && <AccessFields role={role} />}
          <SelectInput
            name="passwordSource"
            label="First password"
            options={PASSWORD_SOURCES}
            hint="They must replace it when they first sign in."
          />
          {passwordSource === 'chosen' && (
            <FieldRow>
              <NewPasswordInputs name="password" label="Password" />
            </FieldRow>
          )}
          <CheckboxInput
            name="isActive"
            label="Active"
            hint="Untick this to prepare an account that cannot sign in yet."
          />
        </>
      )}
    </FormDialog>
  );
  return <AddButton onClick={() => dialog.show(form)}>Add user</AddButton>;
}
