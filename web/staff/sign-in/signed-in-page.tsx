import { useEffect, type ReactNode } from 'react';
import { Navigate, useSearchParams } from 'react-router';
import { destination, portalOf } from '../session/destination.ts';
import { NO_PAGE } from '../session/keycloak.tsx';
import { useSession } from '../session/session.ts';
import { PageLink, SignInLayout } from './sign-in-layout.tsx';

/** Where a sign-in through Keycloak ends. */
export default function SignedInPage(): ReactNode {
  const { role } = useSession().profile;
  const next = useSearchParams()[0].get('next');
  useEffect(() => {
    // A browser may refuse, and then the page below says what to do.
    if (next === NO_PAGE) window.close();
  }, [next]);

  if (next !== NO_PAGE) return <Navigate replace to={destination(role, next)} />;
  return (
    <SignInLayout
      title="You are signed in again"
      description="Close this tab, and carry on in the one where you were working."
      footer={<PageLink to={portalOf(role)}>Go to the dashboard</PageLink>}
    />
  );
}
