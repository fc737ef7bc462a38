import { changedRow, searchKey } from '../../../platform/database/queries.ts';
import type { Db, StatusRow, Tx } from '../tables.ts';

type Saved = Omit<StatusRow, 'searchKey'>;

export function allStatuses(db: Db): Promise<StatusRow[]> {
  return db.selectFrom('statuses').selectAll().orderBy('id').execute();
}

/** Across every organisation, as statuses belong to the platform. */
export async function statusesInUse(db: Db): Promise<Set<string>> {
  const rows = await db
    .selectFrom('caseTallies')
    .select('statusId')
    .distinct()

    .execute();
  return new Set(rows.map((row) => row.statusId));
}

/** Locks the status until the transaction ends. False if it has been deleted. */
export function holdStatus(tx: Tx, id: string): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('statuses')
      .set((eb) => ({ version: eb.ref('version') }))
      .where('id', '=', id),
  );
}

export async function insertStatus(tx: Tx, status: Saved): Promise<void> {
  await tx
    .insertInto('statuses')
    .values({ ...status, searchKey: searchKey(status.name) })
    .execute();
}

export function updateStatus(
  tx: Tx,
  { id, name, slaDays, isActive, version }: Saved,
): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('statuses')
      .set({ name, searchKey: searchKey(name), slaDays, isActive, version: version + 1 })
      .where('id', '=', id)
      .where('version', '=', version),
  );
}

export async function deleteStatus(tx: Tx, id: string): Promise<void> {
  await tx.deleteFrom('statuses').where('id', '=', id).execute();
}
