import { flag } from '../../../platform/database/schema.ts';
import type { Db, ResetLinkRow, Tx, UserRow } from '../tables.ts';

export async function setPassword(
  tx: Tx,
  userId: string,
  passwordHash: string,
  isTemporary: boolean,
): Promise<void> {
  await tx
    .updateTable('users')
    .set({ passwordHash, mustChangePassword: flag(isTemporary) })
    .where('id', '=', userId)
    .execute();
}

export async function requirePasswordChange(tx: Tx, userId: string): Promise<void> {
  await tx.updateTable('users').set({ mustChangePassword: 1 }).where('id', '=', userId).execute();
}

export async function insertResetLink(tx: Tx, link: ResetLinkRow): Promise<void> {
  await tx.insertInto('resetLinks').values(link).execute();
}

export function findResetLink(db: Db, id: string): Promise<ResetLinkRow | undefined> {
  return db.selectFrom('resetLinks').selectAll().where('id', '=', id).executeTakeFirst();
}

export function findUserToReset(
  db: Db,
  tokenHash: string,
  now: string,
): Promise<UserRow | undefined> {
  return db
    .selectFrom('resetLinks')
    .innerJoin('users', 'users.id', 'userId')
    .selectAll('users')
    .where('tokenHash', '=', tokenHash)
    .where('expiresAt', '>', now)
    .executeTakeFirst();
}

export async function deleteResetLinks(tx: Tx, userId: string): Promise<void> {
  await tx.deleteFrom('resetLinks').where('userId', '=', userId).execute();
}
