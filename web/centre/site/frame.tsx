import { ShieldCheck } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { siteWords } from '../words/site.ts';

interface FrameProps {
  brand?: ReactNode;
  account?: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
}

/** Following the link would add a history entry, without the state that the page was given. */
function skipToMain(event: MouseEvent): void {
  event.preventDefault();
  document.getElementById('main')?.focus();
}

export function Frame({ brand, account, footer, children }: FrameProps): ReactNode {
  return (
    <>
      <header className="masthead">
        <a className="skip" href="#main" onClick={skipToMain}>
          {siteWords.skip}
        </a>
        <div className="column brand">
          <ShieldCheck />
          {brand ?? <strong>{siteWords.name}</strong>}
        </div>
        {account}
      </header>
      <main className="column" id="main" tabIndex={-1}>
        {children}
      </main>
      <footer className="footer">
        <div className="column">
          {footer}
          <small>{siteWords.poweredBy}</small>
        </div>
      </footer>
    </>
  );
}
