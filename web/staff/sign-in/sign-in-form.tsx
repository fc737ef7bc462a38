import { Button } from '@mui/material';
import { useState, type ReactNode } from 'react';
import {
  AuthService,
  type Credentials,
  type StartedSession,
} from '../../../protos/generated/identity.ts';
import { api, hasCode } from '../../shared/api.ts';
import { Form } from '../kit/form/form.tsx';
import { PasswordInput, TextInput } from '../kit/form/inputs.tsx';

const auth = api(AuthService);

type FirstStep = Omit<Credentials, 'code'>;

interface SignInFormProps {
  username?: string;
  onSignedIn?: (session: StartedSession) => void;
}

export function SignInForm({ username = '', onSignedIn }: SignInFormProps): ReactNode {
  const [awaitingCode, setAwaitingCode] = useState<FirstStep>();

  async function tryPassword(credentials: FirstStep): Promise<StartedSession | undefined> {
    try {
      return await auth.signIn(credentials);
    } catch (error) {
      if (!hasCode(error, 'CODE_REQUIRED')) throw error;
      setAwaitingCode(credentials);
      return undefined;
    }
  }

  if (awaitingCode) {
    return (
      <Form
        key="code"
        wide
        values={{ code: '' }}
        save={({ code }) => auth.signIn({ ...awaitingCode, code })}
        onSaved={onSignedIn}
        submitLabel="Verify"
        actions={
          <Button variant="text" fullWidth onClick={() => setAwaitingCode(undefined)}>
            Start again
          </Button>
        }
      >
        <TextInput
          name="code"
          label="Code"
          kind="literal"
          hint="Enter the six digits from your authenticator app, or one of your recovery codes."
          required="Enter a code."
          autoComplete="one-time-code"
          autoFocus
        />
      </Form>
    );
  }

  return (
    <Form
      wide
      values={{ username, password: '' }}
      save={tryPassword}
      onSaved={(session) => session && onSignedIn?.(session)}
      submitLabel="Sign in"
    >
      <TextInput
        name="username"
        label="Email or username"
        kind="literal"
        required="Enter your email address or username."
        autoComplete="username"
        autoFocus={!username}
      />
      <PasswordInput
        name="password"
        label="Password"
        required="Enter your password."
        autoComplete="current-password"
        autoFocus={Boolean(username)}
      />
    </Form>
  );
}
