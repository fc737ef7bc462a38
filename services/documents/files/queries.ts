import { changedRow } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, FileRow, FileState, Tx } from '../tables.ts';

const SWEEP_BATCH = 100;

/** Moves a file on, unless something else has moved it first. */
function moveOn(tx: Tx, id: string, from: FileState, changes: Partial<FileRow>): Promise<boolean> {
  return changedRow(
    tx.updateTable('files').set(changes).where('id', '=', id).where('state', '=', from),
  );
}

export async function insertArriving(
  tx: Tx,
  { organisationId, userId }: Scope,
  details: Pick<FileRow, 'id' | 'sealedName' | 'contentType' | 'createdAt'>,
): Promise<void> {
  await tx
    .insertInto('files')
    .values({
      ...details,
      organisationId,
      uploaderId: userId,
      state: 'arriving',
      claim: '',
      size: 0,
    })
    .execute();
}

export function markArrived(tx: Tx, id: string, size: number): Promise<boolean> {
  return moveOn(tx, id, 'arriving', { state: 'loose', size });
}

export function markDiscarded(tx: Tx, { id, state }: FileRow): Promise<boolean> {
  return moveOn(tx, id, state, { state: 'discarded' });
}

export function markKept(tx: Tx, id: string, claim: string): Promise<boolean> {
  return moveOn(tx, id, 'loose', { state: 'kept', claim });
}

export function findFiles(db: Db, scope: Scope, ids: string[]): Promise<FileRow[]> {
  return db
    .selectFrom('files')
    .selectAll()
    .where('id', 'in', ids)
    .where('organisationId', '=', scope.organisationId)
    .execute();
}

export function unclaimedFiles(db: Db, before: string): Promise<FileRow[]> {
  return db
    .selectFrom('files')
    .selectAll()
    .where('state', 'in', ['arriving', 'loose'])
    .where('createdAt', '<', before)
    .top(SWEEP_BATCH)
    .execute();
}

export async function discardedIds(db: Db): Promise<string[]> {
  const discarded = db.selectFrom('files').select('id').where('state', '=', 'discarded');
  return (await discarded.top(SWEEP_BATCH).execute()).map((row) => row.id);
}

export async function deleteFiles(tx: Tx, ids: string[]): Promise<void> {
  await tx.deleteFrom('files').where('id', 'in', ids).execute();
}
