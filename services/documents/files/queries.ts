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

/** Keeps whichever of the files are loose and were uploaded by the scope's user. */
export async function keepLoose(tx: Tx, scope: Scope, ids: string[], claim: string): Promise<void> {
  await tx
    .updateTable('files')
    .set({ state: 'kept', claim })
    .where('id', 'in', ids)
    .where('organisationId', '=', scope.organisationId)
    .where('uploaderId', '=', scope.userId)
    .where('state', '=', 'loose')
    .execute();
}

export async function keptFiles(db: Db, scope: Scope, ids: string[]): Promise<FileRow[]> {
  const files = await db
    .selectFrom('files')
    .selectAll()
    .where('id', 'in', ids)
    .where('organisationId', '=', scope.organisationId)
    .execute();
  // Asked for in SQL, this would tempt the planner to walk every kept file by the sweep's index.
  return files.filter((file) => file.state === 'kept');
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
