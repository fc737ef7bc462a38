import { batches, pageOf, type Page, type Paging } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, EntryRow, HeadRow, Tx } from '../tables.ts';
import type { Link } from './chain.ts';

const VERIFY_PAGE = 500;

function chainOf(db: Db, scope: Scope) {
  return db.selectFrom('entries').where('organisationId', '=', scope.organisationId);
}

export async function recordedEventIds(db: Db, ids: string[]): Promise<string[]> {
  const rows = await db
    .selectFrom('entries')
    .select('eventId')
    .where('eventId', 'in', ids)
    .execute();
  return rows.map((row) => row.eventId);
}

export function findHeads(db: Db, organisationIds: string[]): Promise<HeadRow[]> {
  return db
    .selectFrom('heads')
    .selectAll()
    .where('organisationId', 'in', organisationIds)
    .execute();
}

export async function insertEntries(tx: Tx, entries: EntryRow[]): Promise<void> {
  for (const rows of batches(entries)) await tx.insertInto('entries').values(rows).execute();
}

/** Two statements, however many chains have grown. */
export async function replaceHeads(tx: Tx, heads: Map<string, Link>): Promise<void> {
  const rows = [...heads].map(([organisationId, { position, hash }]) => ({
    organisationId,
    position,
    hash,
  }));
  await tx
    .deleteFrom('heads')
    .where('organisationId', 'in', [...heads.keys()])
    .execute();
  await tx.insertInto('heads').values(rows).execute();
}

export async function newestPosition(db: Db, scope: Scope): Promise<number> {
  const newest = chainOf(db, scope).select('position').orderBy('position', 'desc').top(1);
  return (await newest.executeTakeFirst())?.position ?? 0;
}

/** A page of the entries after one position, up to and including another. */
export function entriesBetween(
  db: Db,
  scope: Scope,
  after: number,
  upTo: number,
): Promise<EntryRow[]> {
  return chainOf(db, scope)
    .selectAll()
    .where('position', '>', after)
    .where('position', '<=', upTo)
    .orderBy('position')
    .top(VERIFY_PAGE)
    .execute();
}

export function listEntries(
  db: Db,
  scope: Scope,
  filter: Paging & { search: string; subjectId: string },
): Promise<Page<EntryRow>> {
  let query = chainOf(db, scope).selectAll().orderBy('position', 'desc');
  if (filter.subjectId) {
    // Without the subquery, SQLite prefers walking the whole chain to using the subject's index.
    const positions = chainOf(db, scope)
      .select('position')
      .where('subjectId', '=', filter.subjectId);
    query = query.where('position', 'in', positions);
  }
  if (filter.search) {
    // A type is letters and a dot, so "case closed" finds CaseClosed and no wildcard gets through.
    const pattern = `%${filter.search.toLowerCase().replace(/\s/g, '').replace(/[%_[]/g, '?')}%`;
    query = query.where((eb) => eb(eb.fn<string>('lower', ['type']), 'like', pattern));
  }
  return pageOf(query, filter);
}
