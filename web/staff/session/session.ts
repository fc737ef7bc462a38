import { queryOptions } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { AuthService, ProfileService, type Profile } from '../../../protos/generated/identity.ts';
import { api, hasCode } from '../../shared/api.ts';
import { forgetStored } from '../../shared/stored.ts';
import { messageOf } from '../kit/message.ts';
import { toast } from '../kit/toasts.tsx';

export interface Session {
  profile: Profile;
  /** The organisation's, in which every day and time is shown. */
  timeZone: string;
}

export type Ability = keyof Profile['can'] | 'useDesk';

export const profileQuery = queryOptions({
  queryKey: ['profile'],
  queryFn: () => api(ProfileService).getProfile(),
});

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('Only a page inside SignedIn has a session.');
  return session;
}

export function can(profile: Profile, ability: Ability): boolean {
  return ability === 'useDesk' ? Boolean(profile.organisation) : profile.can[ability];
}

/** Loads the sign-in page afresh, so that nothing of the session stays in memory. */
export async function signOut(): Promise<void> {
  try {
    await api(AuthService).signOut();
  } catch (error) {
    if (!hasCode(error, 'UNAUTHENTICATED')) {
      return toast(`You are still signed in. ${messageOf(error)}`, 'error');
    }
  }
  forgetStored();
  location.assign('/login');
}
