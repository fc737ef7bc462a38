import type { ReactNode } from 'react';
import { formWords } from '../words/forms.ts';
import { siteWords } from '../words/site.ts';
import { Heading } from './heading.tsx';
import { messageOf } from './problems.ts';

interface Query {
  error: Error | null;
  isFetching: boolean;
  refetch(): Promise<unknown>;
}

/** Stands in for a page whose data has not come. */
export function Pending({ query }: { query: Query }): ReactNode {
  if (!query.error || query.isFetching) {
    return (
      <p className="loading" role="status">
        {formWords.loading}
      </p>
    );
  }
  return (
    <div className="stack">
      <Heading>{siteWords.failure.title}</Heading>
      <p>{messageOf(query.error)}</p>
      <button className="button" onClick={() => void query.refetch()}>
        {siteWords.failure.retry}
      </button>
    </div>
  );
}
