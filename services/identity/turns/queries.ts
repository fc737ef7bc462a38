import type { Tx } from '../tables.ts';

/**
 * Makes the transactions that name one thing run one after another, on whichever replica, so that
 * each may read and then write. The key stays locked until commit although its row is gone, and
 * unlike a lock on the thing's own row, this works before that row exists.
 */
export async function takeTurn(tx: Tx, name: string): Promise<void> {
  await tx.insertInto('turns').values({ name }).execute();
  await tx.deleteFrom('turns').where('name', '=', name).execute();
}
