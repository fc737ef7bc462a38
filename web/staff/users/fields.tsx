import type { ReactNode } from 'react';
import type { Role } from '../../../protos/generated/platform.ts';
import { FieldRow } from '../kit/form/form.tsx';
import { CheckboxInput, SelectInput, TextInput } from '../kit/form/inputs.tsx';
import { optionsOf } from '../kit/select.tsx';
import { ORGANISATION_ROLES } from './directory.ts';

export function NameFields({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  return (
    <FieldRow>
      <TextInput
        name="firstName"
        label="First name"
        required="Enter the first name."
        autoFocus={autoFocus}
      />
      <TextInput name="lastName" label="Last name" />
    </FieldRow>
  );
}

function roleHint(role: Role, isFixed: boolean): string {
  if (isFixed) return 'Only another admin can change your role.';
  return role === 'ORG_ADMIN'
    ? 'An admin assigns and works on every case, and manages users and settings.'
    : 'A user can read cases. Choose below what else they may do.';
}

export function AccessFields({
  role,
  isFixed = false,
}: {
  role: Role;
  isFixed?: boolean;
}): ReactNode {
  return (
    <>
      <SelectInput
        name="role"
        label="Role"
        options={optionsOf(ORGANISATION_ROLES)}
        disabled={isFixed}
        hint={roleHint(role, isFixed)}
      />
      {role === 'ORG_USER' && (
        <>
          <CheckboxInput
            name="canEdit"
            label="Can work on cases"
            hint="Log cases and add notes, and answer and close the cases assigned to them."
          />
          <CheckboxInput
            name="canDelete"
            label="Can delete closed cases"
            hint="Remove a closed case for good, with its history and files."
          />
        </>
      )}
    </>
  );
}
