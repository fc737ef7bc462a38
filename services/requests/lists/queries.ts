import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';
import { countOf, rowsOfPage, type Paging } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import { SUMMARY_COLUMNS, type SummaryRow } from '../cases/views.ts';
import { matchingIds } from '../search/queries.ts';
import type { Db, Tables, TallyRow } from '../tables.ts';
import type { CaseFilter, CaseSort } from './filter.ts';

const SORT_COLUMNS = {
  receivedOn: 'receivedOn',
  dueOn: 'dueOn',
  updatedAt: 'updatedAt',
  reference: 'sequence',
  requestType: 'requestType',
  // Ids sort by age, which for the first statuses is the order that a case passes through them.
  status: 'statusId',
} as const;

/** The part of a filter that the tallies can answer as well. */
function tallied(
  eb: ExpressionBuilder<Tables, 'cases' | 'caseTallies'>,
  scope: Scope,
  filter: CaseFilter,
): Expression<SqlBool> {
  const { kind, isOpen, statusIds, assigneeId, requestType } = filter;
  const conditions = [eb('organisationId', '=', scope.organisationId), eb('kind', '=', kind)];
  if (isOpen !== undefined) conditions.push(eb('isOpen', '=', isOpen));
  if (statusIds?.length) conditions.push(eb('statusId', 'in', statusIds));
  if (assigneeId) conditions.push(eb('assigneeId', '=', assigneeId));
  if (requestType) conditions.push(eb('requestType', '=', requestType));
  return eb.and(conditions);
}

function matching(db: Db, scope: Scope, filter: CaseFilter) {
  const { receivedFrom, receivedTo, dueFrom, dueTo, search } = filter;
  let query = db.selectFrom('cases').where((eb) => tallied(eb, scope, filter));
  if (receivedFrom) query = query.where('receivedOn', '>=', receivedFrom);
  if (receivedTo) query = query.where('receivedOn', '<=', receivedTo);
  if (dueFrom) query = query.where('dueOn', '>=', dueFrom);
  if (dueTo) query = query.where('dueOn', '<=', dueTo);
  if (search) query = query.where('id', 'in', matchingIds(scope, filter.kind, search) ?? ['']);
  return query;
}

function ordered(db: Db, scope: Scope, filter: CaseFilter, { by, direction }: CaseSort) {
  return matching(db, scope, filter).orderBy(SORT_COLUMNS[by], direction).orderBy('id', direction);
}

export function pageOfCases(
  db: Db,
  scope: Scope,
  filter: CaseFilter,
  sort: CaseSort,
  paging: Paging,
): Promise<SummaryRow[]> {
  return rowsOfPage(ordered(db, scope, filter, sort).select(SUMMARY_COLUMNS), paging);
}

export async function allCaseIds(
  db: Db,
  scope: Scope,
  filter: CaseFilter,
  sort: CaseSort,
): Promise<string[]> {
  return (await ordered(db, scope, filter, sort).select('id').execute()).map((row) => row.id);
}

export async function countCases(db: Db, scope: Scope, filter: CaseFilter): Promise<number> {
  const { receivedFrom, receivedTo, dueFrom, dueTo, search } = filter;
  if (receivedFrom || receivedTo || dueFrom || dueTo || search)
    return countOf(matching(db, scope, filter));
  const { total } = await db
    .selectFrom('caseTallies')
    .select((eb) => eb.fn.sum('cases').as('total'))
    .where((eb) => tallied(eb, scope, filter))
    .executeTakeFirstOrThrow();
  return Number(total);
}

export function talliesOf(
  db: Db,
  scope: Scope,
  kind: CaseKind,
  assigneeId?: string,
): Promise<TallyRow[]> {
  return db
    .selectFrom('caseTallies')
    .selectAll()
    .where((eb) => tallied(eb, scope, { kind, assigneeId }))
    .where('cases', '>', 0)
    .execute();
}
