import { changedRow, countOf } from '../../../platform/database/queries.ts';
import type { Db, Tx, UserRow } from '../tables.ts';

/** False if two-step sign-in is already on. */
export function offerSecret(tx: Tx, userId: string, twoStepSecret: string): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('users')
      .set({ twoStepSecret })
      .where('id', '=', userId)
      .where('twoStepEnabled', '=', 0),
  );
}

/** False if it is already on, or another secret has been offered since `user` was read. */
export function enable(tx: Tx, user: UserRow, step: number): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('users')
      .set({ twoStepEnabled: 1, twoStepLastStep: step })
      .where('id', '=', user.id)
      .where('twoStepEnabled', '=', 0)
      .where('twoStepSecret', '=', user.twoStepSecret),
  );
}

export async function disable(tx: Tx, userId: string): Promise<void> {
  await tx
    .updateTable('users')
    .set({ twoStepEnabled: 0, twoStepSecret: null, twoStepLastStep: 0 })
    .where('id', '=', userId)
    .execute();
  await deleteRecoveryCodes(tx, userId);
}

/** False if this step or a later one has been used. */
export function spendStep(tx: Tx, userId: string, step: number): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('users')
      .set({ twoStepLastStep: step })
      .where('id', '=', userId)
      .where('twoStepLastStep', '<', step),
  );
}

export async function deleteRecoveryCodes(tx: Tx, userId: string): Promise<void> {
  await tx.deleteFrom('recoveryCodes').where('userId', '=', userId).execute();
}

export async function replaceRecoveryCodes(
  tx: Tx,
  userId: string,
  hashes: string[],
): Promise<void> {
  await deleteRecoveryCodes(tx, userId);
  await tx
    .insertInto('recoveryCodes')
    .values(hashes.map((codeHash) => ({ userId, codeHash })))
    .execute();
}

export async function spendRecoveryCode(
  tx: Tx,
  userId: string,
  codeHash: string,
): Promise<boolean> {
  const { numDeletedRows } = await tx
    .deleteFrom('recoveryCodes')
    .where('userId', '=', userId)
    .where('codeHash', '=', codeHash)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0n;
}

export function countRecoveryCodes(db: Db, userId: string): Promise<number> {
  return countOf(db.selectFrom('recoveryCodes').where('userId', '=', userId));
}
