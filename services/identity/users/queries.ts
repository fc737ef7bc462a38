import {
  changedRow,
  contains,
  pageOf,
  searchKey,
  type Page,
} from '../../../platform/database/queries.ts';
import { flag } from '../../../platform/database/schema.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, Tx, UserRow } from '../tables.ts';
import type { UserListing } from './input.ts';

const SORT_COLUMNS = {
  name: 'searchKey',
  email: 'username',
  role: 'role',
  lastSignInAt: 'lastSignInAt',
} as const;

function usersOf(db: Db, scope: Scope) {
  return db.selectFrom('users').selectAll().where('organisationId', '=', scope.organisationId);
}

function searchKeyOf(user: Omit<UserRow, 'searchKey'>): string {
  return searchKey(user.firstName, user.lastName, user.username);
}

export function listUsers(db: Db, scope: Scope, listing: UserListing): Promise<Page<UserRow>> {
  const { sort, search, role, isActive } = listing;
  let query = usersOf(db, scope).orderBy(SORT_COLUMNS[sort.by], sort.direction).orderBy('id');
  if (search) query = query.where(contains('searchKey', search));
  if (role) query = query.where('role', '=', role);
  if (isActive !== undefined) query = query.where('isActive', '=', flag(isActive));
  return pageOf(query, listing);
}

export function listOldestFirst(db: Db, scope: Scope): Promise<UserRow[]> {
  return usersOf(db, scope).orderBy('createdAt').orderBy('id').execute();
}

export function findUser(db: Db, scope: Scope, id: string): Promise<UserRow | undefined> {
  return usersOf(db, scope).where('id', '=', id).executeTakeFirst();
}

export async function insertUser(tx: Tx, user: Omit<UserRow, 'searchKey'>): Promise<void> {
  await tx
    .insertInto('users')
    .values({ ...user, searchKey: searchKeyOf(user) })
    .execute();
}

export function updateUser(
  tx: Tx,
  stored: UserRow,
  changes: Partial<UserRow>,
  version: number,
): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('users')
      .set({ ...changes, searchKey: searchKeyOf({ ...stored, ...changes }), version: version + 1 })
      .where('id', '=', stored.id)
      .where('version', '=', version),
  );
}

/** With everything that belongs to the account. */
export async function deleteUser(tx: Tx, { id }: UserRow): Promise<void> {
  await tx.deleteFrom('users').where('id', '=', id).execute();
  for (const table of ['sessions', 'resetLinks', 'recoveryCodes'] as const) {
    await tx.deleteFrom(table).where('userId', '=', id).execute();
  }
}
