import { changedRow } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import type { CaseRow, Db, EntryRow, TallyRow, Tx } from '../tables.ts';
import { yearOf, type Numbered } from './kinds.ts';

function casesIn(db: Db, scope: Scope) {
  return db.selectFrom('cases').selectAll().where('organisationId', '=', scope.organisationId);
}

export function findCase(db: Db, scope: Scope, id: string): Promise<CaseRow | undefined> {
  return casesIn(db, scope).where('id', '=', id).executeTakeFirst();
}

/** Given the organisation too, SQLite would walk all its cases and not look up the ids. */
export async function findCases(db: Db, scope: Scope, ids: string[]): Promise<CaseRow[]> {
  const rows = await db.selectFrom('cases').selectAll().where('id', 'in', ids).execute();
  return rows.filter((row) => row.organisationId === scope.organisationId);
}

export function findByReference(
  db: Db,
  scope: Scope,
  { kind, sequence }: Numbered,
): Promise<CaseRow | undefined> {
  return casesIn(db, scope)
    .where('kind', '=', kind)
    .where('sequence', '=', sequence)
    .executeTakeFirst();
}

/** Writes before it reads, so that nobody else changes the case until the transaction ends. */
export async function lockCase(tx: Tx, scope: Scope, id: string): Promise<CaseRow | undefined> {
  await tx
    .updateTable('cases')
    .set((eb) => ({ version: eb.ref('version') }))
    .where('organisationId', '=', scope.organisationId)
    .where('id', '=', id)
    .execute();
  return findCase(tx, scope, id);
}

function tallyOf(row: CaseRow): Omit<TallyRow, 'cases'> {
  const { organisationId, kind, isOpen, statusId, assigneeId, requestType, onTime } = row;
  return {
    organisationId,
    kind,
    isOpen,
    statusId,
    assigneeId,
    requestType,
    onTime,
    dueOn: isOpen ? row.dueOn : '',
  };
}

async function addToTally(tx: Tx, row: CaseRow, cases: 1 | -1): Promise<void> {
  const tally = tallyOf(row);
  const update = tx
    .updateTable('caseTallies')
    .set((eb) => ({ cases: eb('cases', '+', cases) }))
    .where((eb) => eb.and(tally));
  if (!(await changedRow(update)))
    await tx
      .insertInto('caseTallies')
      .values({ ...tally, cases })
      .execute();
  if (cases < 0)
    await tx
      .deleteFrom('caseTallies')
      .where((eb) => eb.and({ ...tally, cases: 0 }))
      .execute();
}

async function countEdit(tx: Tx, { organisationId, kind, sequence }: CaseRow): Promise<void> {
  await tx
    .updateTable('counters')
    .set((eb) => ({ edits: eb('edits', '+', 1) }))
    .where((eb) => eb.and({ organisationId, kind, year: yearOf(sequence) }))
    .execute();
}

/** A number that grows, in the same transaction, whenever a case of this kind comes, changes or goes. */
export async function revisionOf(db: Db, scope: Scope, kind: CaseKind): Promise<number> {
  const years = await db
    .selectFrom('counters')
    .select(['last', 'edits'])
    .where('organisationId', '=', scope.organisationId)
    .where('kind', '=', kind)
    .execute();
  return years.reduce((sum, { last, edits }) => sum + last + edits, 0);
}

export async function insertCase(tx: Tx, row: CaseRow): Promise<void> {
  await tx.insertInto('cases').values(row).execute();
  await addToTally(tx, row, 1);
}

export async function updateCase(
  tx: Tx,
  locked: CaseRow,
  changes: Partial<CaseRow>,
): Promise<void> {
  await tx.updateTable('cases').set(changes).where('id', '=', locked.id).execute();
  await countEdit(tx, locked);
  const changed = { ...locked, ...changes };
  const [from, to] = [JSON.stringify(tallyOf(locked)), JSON.stringify(tallyOf(changed))];
  if (from === to) return;
  const moves = [
    [locked, -1],
    [changed, 1],
  ] as const;
  // In a fixed order, so that cases which move opposite ways do not wait for each other.
  for (const [row, cases] of from < to ? moves : moves.toReversed())
    await addToTally(tx, row, cases);
}

export async function deleteCase(tx: Tx, locked: CaseRow): Promise<void> {
  await countEdit(tx, locked);
  await tx.deleteFrom('caseEntries').where('caseId', '=', locked.id).execute();
  await tx.deleteFrom('cases').where('id', '=', locked.id).execute();
  await addToTally(tx, locked, -1);
}

/** Entries are reached through their case's row, which only a scoped query gives out. */
export function entriesOf(db: Db, rows: CaseRow[]): Promise<EntryRow[]> {
  const ids = rows.map((row) => row.id);
  return db
    .selectFrom('caseEntries')
    .selectAll()
    .where('caseId', 'in', ids)
    .orderBy('caseId')
    .orderBy('position')
    .execute();
}

export async function lastPosition(db: Db, row: CaseRow): Promise<number> {
  const { position } = await db
    .selectFrom('caseEntries')
    .select((eb) => eb.fn.max('position').as('position'))
    .where('caseId', '=', row.id)
    .executeTakeFirstOrThrow();
  return position;
}

export async function insertEntry(tx: Tx, entry: EntryRow): Promise<void> {
  await tx.insertInto('caseEntries').values(entry).execute();
}
