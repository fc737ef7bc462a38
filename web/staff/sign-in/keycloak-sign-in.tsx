import { Alert, Typography } from '@mui/material';
import { useQueryClient } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import type { SignInFailure } from '../../../protos/generated/identity.ts';
import { KeycloakButton, NO_PAGE } from '../session/keycloak.tsx';
import { profileQuery } from '../session/session.ts';

const CHECK_EVERY = 2000;

const FAILURES: Record<SignInFailure, string> = {
  CANCELLED: 'Signing in was cancelled. You can start again.',
  EXPIRED: 'That sign-in took too long, or began in another browser. Start again.',
  REFUSED: 'Keycloak could not sign you in. Try again, and tell your admin if it goes on.',
  NO_ACCOUNT:
    'Keycloak knows you, but you have no active ComplyArk account. Ask your organisation’s admin, or sign in as someone else.',
  UNAVAILABLE: 'The sign-in service is not answering. Try again shortly.',
  RATE_LIMITED: 'Your network has made too many sign-in attempts. Try again in a minute.',
};

export function KeycloakSignIn(): ReactNode {
  const [params] = useSearchParams();
  const failure = Object.entries(FAILURES).find(([name]) => name === params.get('failure'));
  return (
    <>
      {failure && (
        <Alert severity="error" sx={{ mb: 2 }}>
          {failure[1]}
        </Alert>
      )}
      <KeycloakButton wide next={params.get('next')}>
        Sign in with Keycloak
      </KeycloakButton>
    </>
  );
}

/** Leaving for Keycloak would lose what was typed, so another tab goes while this one waits. */
export function KeycloakSignInAgain(): ReactNode {
  const queryClient = useQueryClient();
  useEffect(() => {
    const check = (): void =>
      void queryClient.invalidateQueries(profileQuery, { cancelRefetch: false });
    const timer = setInterval(check, CHECK_EVERY);
    return () => {
      clearInterval(timer);
      // What the page failed to read in the meantime.
      void queryClient.invalidateQueries();
    };
  }, [queryClient]);

  return (
    <>
      <KeycloakButton wide newTab next={NO_PAGE}>
        Sign in with Keycloak
      </KeycloakButton>
      <Typography variant="body2" color="textSecondary" sx={{ mt: 1, textAlign: 'center' }}>
        This opens a new tab.
      </Typography>
    </>
  );
}
