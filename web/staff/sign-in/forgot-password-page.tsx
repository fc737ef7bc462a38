import { Alert, Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { AuthService } from '../../../protos/generated/identity.ts';
import { api } from '../../shared/api.ts';
import { Form } from '../kit/form/form.tsx';
import { TextInput } from '../kit/form/inputs.tsx';
import { PageLink, SignInLayout } from './sign-in-layout.tsx';

export default function ForgotPasswordPage(): ReactNode {
  const [sentTo, setSentTo] = useState('');
  const footer = <PageLink to="/login">Back to sign in</PageLink>;

  async function send({ email }: { email: string }): Promise<void> {
    await api(AuthService).forgetPassword({ email });
    setSentTo(email);
  }

  if (sentTo) {
    return (
      <SignInLayout title="Check your email" footer={footer}>
        <Alert sx={{ mb: 2, overflowWrap: 'anywhere' }}>
          If {sentTo} has an account, a link for setting a new password is on its way there.
        </Alert>
        <Button fullWidth onClick={() => setSentTo('')}>
          Try another address
        </Button>
      </SignInLayout>
    );
  }
  return (
    <SignInLayout
      title="Reset your password"
      description="We will email you a link for setting a new one."
      footer={footer}
    >
      <Form wide values={{ email: '' }} save={send} submitLabel="Send the link">
        <TextInput
          name="email"
          label="Email"
          kind="email"
          required="Enter your email address."
          autoComplete="email"
          autoFocus
        />
      </Form>
    </SignInLayout>
  );
}
