import { use, useEffect, useRef, type ReactNode } from 'react';
import { SiteContext } from '../site/context.ts';
import { formWords } from '../words/forms.ts';
import { siteWords } from '../words/site.ts';
import { Problems } from './problems.ts';

/** A page's one heading. It names the tab, and takes the focus as loading a page would. */
export function Heading({ caption, children }: { caption?: string; children: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const owner = use(SiteContext)?.page.businessName ?? siteWords.name;
  const prefix = use(Problems).length > 0 ? `${formWords.error} ` : '';

  useEffect(() => {
    document.title = `${prefix}${children} – ${owner}`;
  }, [prefix, children, owner]);

  useEffect(() => {
    window.scrollTo(0, 0);
    const summaryHasFocus = document.activeElement?.matches('.error-summary');
    if (!summaryHasFocus) heading.current?.focus({ preventScroll: true });
  }, [children]);

  return (
    <div>
      {caption && <p className="caption">{caption}</p>}
      <h1 tabIndex={-1} ref={heading}>
        {children}
      </h1>
    </div>
  );
}
