import { Alert } from '@mui/material';
import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { AuthService } from '../../../protos/generated/identity.ts';
import { api } from '../../shared/api.ts';
import { Form } from '../kit/form/form.tsx';
import { NewPasswordInputs } from './new-password.tsx';
import { PageLink, SignInLayout } from './sign-in-layout.tsx';

export default function ResetPasswordPage(): ReactNode {
  // After the #, the token reaches no server's log.
  const token = new URLSearchParams(useLocation().hash.slice(1)).get('token');
  const navigate = useNavigate();

  return (
    <SignInLayout
      title="Set a new password"
      footer={<PageLink to="/forgot-password">Ask for a new link</PageLink>}
    >
      {token ? (
        <Form
          wide
          values={{ newPassword: '', repeated: '' }}
          save={({ newPassword }) => api(AuthService).resetPassword({ token, newPassword })}
          onSaved={() => void navigate('/login', { replace: true })}
          successMessage="Your password is set. Sign in with it."
          submitLabel="Set password"
        >
          <NewPasswordInputs />
        </Form>
      ) : (
        <Alert severity="error">
          This link is incomplete. Open it again from the email, or ask for a new one.
        </Alert>
      )}
    </SignInLayout>
  );
}
