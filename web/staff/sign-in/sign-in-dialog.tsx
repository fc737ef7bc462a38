import { Dialog, DialogContent, DialogTitle, Link, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { ByMethod } from '../session/keycloak.tsx';
import { KeycloakSignInAgain } from './keycloak-sign-in.tsx';
import { SignInForm } from './sign-in-form.tsx';

/** Signing in has the profile read again, which takes this dialog away. */
export function SignInDialog({ username }: { username: string }): ReactNode {
  return (
    <Dialog
      open
      maxWidth="xs"
      // Whoever is at the screen now may not be the person whose page this is.
      slotProps={{ backdrop: { sx: { backdropFilter: 'blur(8px)' } } }}
    >
      <DialogTitle>Your session has ended</DialogTitle>
      <DialogContent>
        <Typography color="textSecondary" sx={{ mb: 2 }}>
          Sign in again to carry on. Anything that you typed is still there.
        </Typography>
        <ByMethod own={<SignInForm username={username} />} keycloak={<KeycloakSignInAgain />} />
        <Typography sx={{ mt: 2, textAlign: 'center' }}>
          <Link href="/forgot-password" target="_blank">
            Forgot your password?
          </Link>
        </Typography>
      </DialogContent>
    </Dialog>
  );
}
