/** Look-ups that come before anyone's organisation is known, and so take no Scope. */
import { changedRow, countOf } from '../../../platform/database/queries.ts';
import type { Db, StaffRole, Tx, UserRow } from '../tables.ts';

/** For an id that the caller did not choose: their own, or one from an event. */
export function findAccount(db: Db, id: string): Promise<UserRow | undefined> {
  return db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirst();
}

export function findByUsername(db: Db, username: string): Promise<UserRow | undefined> {
  return db.selectFrom('users').selectAll().where('username', '=', username).executeTakeFirst();
}

/**
 * Locks the account until commit. False if, since `user` was read, it has been deactivated or its
 * password or two-step setting has changed: hashing is slow enough for that to happen.
 */
export function holdAccount(tx: Tx, user: UserRow): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('users')
      .set({ isActive: 1 })
      .where('id', '=', user.id)
      .where('isActive', '=', 1)
      .where('passwordHash', '=', user.passwordHash)
      .where('twoStepEnabled', '=', user.twoStepEnabled),
  );
}

export function countActive(db: Db, roles: StaffRole[]): Promise<number> {
  return countOf(db.selectFrom('users').where('isActive', '=', 1).where('role', 'in', roles));
}
