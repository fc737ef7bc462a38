import { changedRow } from '../../../platform/database/queries.ts';
import type { AllowanceRow, Tx } from '../tables.ts';

/** Adds one to the running count, or starts a count that lasts until `expiresAt`. */
export async function countCall(
  tx: Tx,
  keyHash: string,
  now: string,
  expiresAt: string,
): Promise<AllowanceRow> {
  const allowance = tx.updateTable('allowances').where('keyHash', '=', keyHash);
  await allowance.set({ used: 0, expiresAt }).where('expiresAt', '<=', now).execute();
  if (!(await changedRow(allowance.set((eb) => ({ used: eb('used', '+', 1) }))))) {
    await tx.insertInto('allowances').values({ keyHash, used: 1, expiresAt }).execute();
  }
  return tx
    .selectFrom('allowances')
    .selectAll()
    .where('keyHash', '=', keyHash)
    .executeTakeFirstOrThrow();
}
