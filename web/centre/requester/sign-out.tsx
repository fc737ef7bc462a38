import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useSite } from '../site/context.ts';
import { siteWords } from '../words/site.ts';
import { useSession } from './session.ts';

export function SignOut(): ReactNode {
  const { home, confirmedEmail } = useSite();
  const session = useSession();
  const navigate = useNavigate();
  const [hasFailed, setFailed] = useState(false);

  function signOut(): void {
    session.signOut().then(
      () => navigate(home, { flushSync: true }),
      () => setFailed(true),
    );
  }

  return (
    <div className="account">
      <div className="column">
        <p>
          <span className="unseen">{siteWords.signedInAs} </span>
          {confirmedEmail}
        </p>
        <button className="link" onClick={signOut}>
          {siteWords.signOut}
        </button>
      </div>
      {hasFailed && (
        <p className="column error" role="alert">
          {siteWords.signOutFailed}
        </p>
      )}
    </div>
  );
}
