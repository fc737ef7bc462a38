import { useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useMatch, useNavigate, useSearchParams } from 'react-router';
import type { StartedSession } from '../../../protos/generated/identity.ts';
import { destination, withNext } from '../session/destination.ts';
import { ByMethod } from '../session/keycloak.tsx';
import { KeycloakSignIn } from './keycloak-sign-in.tsx';
import { SignInForm } from './sign-in-form.tsx';
import { PageLink, SignInLayout } from './sign-in-layout.tsx';

export default function SignInPage(): ReactNode {
  const [params] = useSearchParams();
  const navigate = useNavigate();
  const queryClient = useQueryClient();
  const isForAdmins = useMatch('/admin/login') !== null;

  function enter({ role, mustChangePassword }: StartedSession): void {
    queryClient.removeQueries();
    const page = destination(role, params.get('next'));
    void navigate(mustChangePassword ? withNext('/change-password', page) : page, {
      replace: true,
    });
  }

  return (
    <SignInLayout
      title="Sign in"
      description={
        isForAdmins
          ? 'Manage the organisations on this platform.'
          : 'Handle your organisation’s privacy requests.'
      }
      footer={<PageLink to="/forgot-password">Forgot your password?</PageLink>}
    >
      <ByMethod own={<SignInForm onSignedIn={enter} />} keycloak={<KeycloakSignIn />} />
    </SignInLayout>
  );
}
