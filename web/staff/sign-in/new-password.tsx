import type { ReactNode } from 'react';
import { AuthService } from '../../../protos/generated/identity.ts';
import { api } from '../../shared/api.ts';
import { Form } from '../kit/form/form.tsx';
import { PasswordInput } from '../kit/form/inputs.tsx';

const MIN_LENGTH = 10;

/** A password and its repeat, which is held as `repeated`. */
export function NewPasswordInputs({
  name = 'newPassword',
  label = 'New password',
}: {
  name?: string;
  label?: string;
}): ReactNode {
  return (
    <>
      <PasswordInput
        name={name}
        label={label}
        hint={`At least ${MIN_LENGTH} characters. A few unrelated words work well.`}
        required="Enter a password."
        check={(text) =>
          text.length < MIN_LENGTH ? `Use ${MIN_LENGTH} characters or more.` : undefined
        }
        autoComplete="new-password"
      />
      <PasswordInput
        name="repeated"
        label="Type it again"
        required="Type the password again."
        check={(text, values) => (text === values[name] ? undefined : 'The two passwords differ.')}
        autoComplete="new-password"
      />
    </>
  );
}

export function ChangePasswordForm({ wide }: { wide?: boolean }): ReactNode {
  return (
    <Form
      wide={wide}
      values={{ currentPassword: '', newPassword: '', repeated: '' }}
      save={({ currentPassword, newPassword }) =>
        api(AuthService).changePassword({ currentPassword, newPassword })
      }
      successMessage="Your password is changed."
      submitLabel="Change password"
    >
      <PasswordInput
        name="currentPassword"
        label="Current password"
        required="Enter the password that you signed in with."
        autoComplete="current-password"
      />
      <NewPasswordInputs />
    </Form>
  );
}
