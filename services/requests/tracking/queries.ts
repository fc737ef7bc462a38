import { pageOf, type Page, type Paging } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseRow, Db } from '../tables.ts';

export function casesFrom(
  db: Db,
  scope: Scope,
  emailHash: string,
  paging: Paging,
): Promise<Page<CaseRow>> {
  const query = db
    .selectFrom('cases')
    .selectAll()
    .where('emailHash', '=', emailHash)
    .where('organisationId', '=', scope.organisationId)
    .orderBy('createdAt', 'desc')
    .orderBy('id', 'desc');
  return pageOf(query, paging);
}
