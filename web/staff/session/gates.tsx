/** Route elements that decide whether the pages beneath them are shown. */
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { Navigate, Outlet, useLocation } from 'react-router';
import type { Profile } from '../../../protos/generated/identity.ts';
import { hasCode } from '../../shared/api.ts';
import { Loaded } from '../kit/loaded.tsx';
import { ForbiddenPage } from '../kit/problem-pages.tsx';
import { SignInDialog } from '../sign-in/sign-in-dialog.tsx';
import { portalOf, withNext } from './destination.ts';
import { can, profileQuery, SessionContext, useSession, type Ability } from './session.ts';

/** A system admin has no organisation to take a zone from. */
const PLATFORM_TIME_ZONE = 'Asia/Kolkata';

function OpenSession({ profile, hasEnded }: { profile: Profile; hasEnded: boolean }): ReactNode {
  const [firstUserId] = useState(profile.id);
  const isSomeoneElse = profile.id !== firstUserId;
  useEffect(() => {
    if (isSomeoneElse) location.reload();
  }, [isSomeoneElse]);
  if (isSomeoneElse) return null;

  const timeZone = profile.organisation?.timeZone ?? PLATFORM_TIME_ZONE;
  return (
    <>
      <SessionContext value={{ profile, timeZone }}>
        <Outlet />
      </SessionContext>
      {hasEnded && <SignInDialog username={profile.username} />}
    </>
  );
}

/** When a session ends under an open page, the page stays mounted and keeps what was typed. */
export function SignedIn(): ReactNode {
  const query = useQuery(profileQuery);
  const { pathname, search } = useLocation();
  const hasEnded = hasCode(query.error, 'UNAUTHENTICATED');

  if (hasCode(query.error, 'PASSWORD_CHANGE_REQUIRED')) {
    return <Navigate replace to={withNext('/change-password', pathname + search)} />;
  }
  if (hasEnded && !query.data) {
    const signIn = pathname.startsWith('/admin') ? '/admin/login' : '/login';
    return <Navigate replace to={withNext(signIn, pathname + search)} />;
  }
  return (
    <Loaded query={query}>
      {(profile) => <OpenSession profile={profile} hasEnded={hasEnded} />}
    </Loaded>
  );
}

export function Allowed({ to }: { to: Ability }): ReactNode {
  return can(useSession().profile, to) ? <Outlet /> : <ForbiddenPage />;
}

export function Home(): ReactNode {
  return <Navigate replace to={portalOf(useSession().profile.role)} />;
}
