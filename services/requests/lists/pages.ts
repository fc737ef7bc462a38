import { LRUCache } from 'lru-cache';
import type { Page } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import { revisionOf } from '../cases/queries.ts';
import type { SummaryRow } from '../cases/views.ts';
import type { Db } from '../tables.ts';
import type { Listing } from './filter.ts';
import { countCases, pageOfCases } from './queries.ts';

export type ReadPage = (scope: Scope, listing: Listing) => Promise<Page<SummaryRow>>;

/** Keeps pages, still sealed, until any case of their kind changes on any replica. */
export function pageReader(db: Db): ReadPage {
  const kept = new LRUCache<string, Page<SummaryRow>>({
    maxSize: 10_000,
    sizeCalculation: ({ items }) => items.length + 10,
  });

  return async (scope, listing) => {
    const { filter, sort, paging } = listing;
    const key = JSON.stringify([
      scope.organisationId,
      await revisionOf(db, scope, filter.kind),
      listing,
    ]);
    const known = kept.get(key);
    if (known) return known;

    const items = await pageOfCases(db, scope, filter, sort, paging);
    const isWhole = paging.page === 1 && items.length < paging.pageSize;
    const page = { items, total: isWhole ? items.length : await countCases(db, scope, filter) };
    kept.set(key, page);
    return page;
  };
}
