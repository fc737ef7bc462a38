import { Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate, useSearchParams } from 'react-router';
import { hasCode } from '../../shared/api.ts';
import { destination, withNext } from '../session/destination.ts';
import { ByMethod, KeycloakButton } from '../session/keycloak.tsx';
import { profileQuery, signOut } from '../session/session.ts';
import { ChangePasswordForm } from './new-password.tsx';
import { SignInLayout } from './sign-in-layout.tsx';

/** The profile is refused until the password has been changed, so reading it is the way out. */
export default function ChangePasswordPage(): ReactNode {
  const next = useSearchParams()[0].get('next');
  const { data: profile, error, isFetchedAfterMount } = useQuery(profileQuery);

  if (isFetchedAfterMount && hasCode(error, 'UNAUTHENTICATED')) {
    return <Navigate replace to={withNext('/login', next)} />;
  }
  if (isFetchedAfterMount && profile && !error) {
    return <Navigate replace to={destination(profile.role, next)} />;
  }
  return (
    <SignInLayout
      title="Choose a new password"
      description="Before you go on, replace the password that you signed in with by one that only you know."
      footer={
        <Button variant="text" onClick={signOut}>
          Sign out
        </Button>
      }
    >
      <ByMethod
        own={<ChangePasswordForm wide />}
        keycloak={
          <KeycloakButton wide action="password" next={next}>
            Change password
          </KeycloakButton>
        }
      />
    </SignInLayout>
  );
}
