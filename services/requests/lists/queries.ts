import type { Expression, ExpressionBuilder, SelectQueryBuilder, SqlBool } from 'kysely';
import { countOf, onePage, type Paging } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import { SUMMARY_COLUMNS, type SummaryRow } from '../cases/views.ts';
import { matches } from '../search/queries.ts';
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
  const { kind, isOpen, statusIds, assigneeId, requestType, dueFrom, dueTo } = filter;
  const conditions = [eb('organisationId', '=', scope.organisationId), eb('kind', '=', kind)];
  if (isOpen !== undefined) conditions.push(eb('isOpen', '=', isOpen));
  if (statusIds?.length) conditions.push(eb('statusId', 'in', statusIds));
  if (assigneeId) conditions.push(eb('assigneeId', '=', assigneeId));
  if (requestType) conditions.push(eb('requestType', '=', requestType));
  if (dueFrom) conditions.push(eb('dueOn', '>=', dueFrom));
  if (dueTo) conditions.push(eb('dueOn', '<=', dueTo));
  return eb.and(conditions);
}

type Ids = SelectQueryBuilder<Tables, 'cases', { id: string }>;

function isByReceipt({ receivedFrom, receivedTo }: CaseFilter): boolean {
  return Boolean(receivedFrom || receivedTo);
}

function isPlain(filter: CaseFilter): boolean {
  const { isOpen, statusIds, assigneeId, requestType } = filter;
  return (
    isOpen === undefined &&
    !statusIds?.length &&
    !assigneeId &&
    !requestType &&
    !isByReceipt(filter)
  );
}

/** A CROSS JOIN is how SQLite is told to start from the left side. SQL Server decides for itself. */
function matchingIds(db: Db, scope: Scope, filter: CaseFilter, sort?: CaseSort): Ids {
  const { kind, receivedFrom, receivedTo, search } = filter;
  const found = search && db.selectFrom(matches(scope, kind, search).as('found'));
  if (found && isPlain(filter) && (!sort || sort.by === 'receivedOn')) {
    const ids = found.select('caseId as id');
    return (sort
      ? ids.orderBy('caseReceivedOn', sort.direction).orderBy('caseId', sort.direction)
      : ids) as unknown as Ids;
  }

  const cases = found?.crossJoin('cases').whereRef('id', '=', 'caseId').select('id') as unknown as
    Ids | undefined;
  let query = (cases ?? db.selectFrom('cases').select('id')).where((eb) =>
    tallied(eb, scope, filter),
  );
  if (receivedFrom) query = query.where('receivedOn', '>=', receivedFrom);
  if (receivedTo) query = query.where('receivedOn', '<=', receivedTo);
  return sort
    ? query.orderBy(SORT_COLUMNS[sort.by], sort.direction).orderBy('id', sort.direction)
    : query;
}

/** The page's ids come from an index alone, and only then are its rows read. */
export function pageOfCases(
  db: Db,
  scope: Scope,
  filter: CaseFilter,
  sort: CaseSort,
  paging: Paging,
): Promise<SummaryRow[]> {
  return db
    .selectFrom(onePage(matchingIds(db, scope, filter, sort), paging).as('page'))
    .crossJoin('cases')
    .whereRef('cases.id', '=', 'page.id')
    .where('organisationId', '=', scope.organisationId)
    .select(SUMMARY_COLUMNS.map((column) => `cases.${column}` as const))
    .orderBy(`cases.${SORT_COLUMNS[sort.by]}`, sort.direction)
    .orderBy('cases.id', sort.direction)
    .execute();
}

export async function allCaseIds(
  db: Db,
  scope: Scope,
  filter: CaseFilter,
  sort: CaseSort,
): Promise<string[]> {
  return (await matchingIds(db, scope, filter, sort).execute()).map((row) => row.id);
}

export async function countCases(db: Db, scope: Scope, filter: CaseFilter): Promise<number> {
  if (filter.search || isByReceipt(filter)) return countOf(matchingIds(db, scope, filter));
  const { total } = await db
    .selectFrom('caseTallies')
    .select((eb) => eb.fn.sum('cases').as('total'))
    .where((eb) => tallied(eb, scope, filter))
    .executeTakeFirstOrThrow();
  return Number(total);
}

export type Tally = Pick<TallyRow, 'statusId' | 'assigneeId' | 'isOpen' | 'onTime' | 'cases'>;

export function talliesOf(
  db: Db,
  scope: Scope,
  kind: CaseKind,
  assigneeId?: string,
): Promise<Tally[]> {
  const groups = ['statusId', 'assigneeId', 'isOpen', 'onTime'] as const;
  return db
    .selectFrom('caseTallies')
    .select(groups)
    .select((eb) => eb.fn.sum<number>('cases').as('cases'))
    .where((eb) => tallied(eb, scope, { kind, assigneeId }))
    .groupBy(groups)
    .execute();
}
