/** Where Keycloak is switched on, its pages stand in for our password and two-step forms. */
import { Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { AuthService } from '../../../protos/generated/identity.ts';
import { api } from '../../shared/api.ts';
import { Loaded } from '../kit/loaded.tsx';

/** In place of a page to return to, for a tab that was opened only to sign in. */
export const NO_PAGE = 'close';

export function ByMethod({ own, keycloak }: { own: ReactNode; keycloak: ReactNode }): ReactNode {
  const query = useQuery({
    queryKey: ['sign-in method'],
    queryFn: () => api(AuthService).getSignInMethod(),
    staleTime: 'static',
  });
  return <Loaded query={query}>{(method) => (method.keycloak ? keycloak : own)}</Loaded>;
}

interface KeycloakButtonProps {
  /** The page to come back to. */
  next: string | null;
  action?: 'password' | 'two-step-on' | 'two-step-off';
  /** For the one thing to do on a page. */
  wide?: boolean;
  newTab?: boolean;
  children: ReactNode;
}

export function KeycloakButton({
  next,
  action,
  wide,
  newTab,
  children,
}: KeycloakButtonProps): ReactNode {
  const query = new URLSearchParams({ ...(next && { next }), ...(action && { action }) });
  return (
    <Button
      href={`/api/auth/keycloak/start?${query.toString()}`}
      target={newTab ? '_blank' : '_self'}
      variant={wide ? 'contained' : 'outlined'}
      fullWidth={wide}
    >
      {children}
    </Button>
  );
}
