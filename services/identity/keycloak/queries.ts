import type { Db, RealmLinkRow, RealmSessionRow, Tx, UserRow } from '../tables.ts';

export function findLink(db: Db, userId: string): Promise<RealmLinkRow | undefined> {
  return db.selectFrom('realmLinks').selectAll().where('userId', '=', userId).executeTakeFirst();
}

export function findBySubject(db: Db, subject: string): Promise<UserRow | undefined> {
  return db
    .selectFrom('realmLinks')
    .innerJoin('users', 'users.id', 'userId')
    .selectAll('users')
    .where('subject', '=', subject)
    .executeTakeFirst();
}

export async function insertLink(tx: Tx, link: RealmLinkRow): Promise<void> {
  await tx.insertInto('realmLinks').values(link).execute();
}

export async function markCopied(tx: Tx, { id, version, isActive }: UserRow): Promise<void> {
  await tx
    .updateTable('realmLinks')
    .set({ copiedVersion: version, copiedActive: isActive })
    .where('userId', '=', id)
    .execute();
}

export async function deleteLink(tx: Tx, subject: string): Promise<void> {
  await tx.deleteFrom('realmLinks').where('subject', '=', subject).execute();
}

export async function updateCredentials(
  tx: Tx,
  userId: string,
  changes: Partial<
    Pick<UserRow, 'passwordHash' | 'mustChangePassword' | 'twoStepSecret' | 'twoStepEnabled'>
  >,
): Promise<void> {
  await tx.updateTable('users').set(changes).where('id', '=', userId).execute();
}

/** The ids of the accounts that the realm is behind on. The deleted come first, to free names. */
export async function listUncopied(db: Db): Promise<string[]> {
  const deleted = await db
    .selectFrom('realmLinks')
    .leftJoin('users', 'users.id', 'userId')
    .select('userId as id')
    .where('users.id', 'is', null)
    .execute();
  const changed = await db
    .selectFrom('users')
    .leftJoin('realmLinks', 'userId', 'users.id')
    .select('users.id')
    .where((eb) => eb.or([eb('userId', 'is', null), eb('copiedVersion', '!=', eb.ref('version'))]))
    .execute();
  return [...deleted, ...changed].map(({ id }) => id);
}

export function findRealmSession(
  db: Db,
  by: 'id' | 'sessionId',
  value: string,
): Promise<RealmSessionRow | undefined> {
  return db.selectFrom('realmSessions').selectAll().where(by, '=', value).executeTakeFirst();
}

export async function insertRealmSession(tx: Tx, session: RealmSessionRow): Promise<void> {
  await tx.insertInto('realmSessions').values(session).execute();
}

export async function deleteRealmSession(tx: Tx, id: string): Promise<void> {
  await tx.deleteFrom('realmSessions').where('id', '=', id).execute();
}

/** Keycloak's sessions whose session here has ended, newest first. */
export function listOutlived(db: Db, limit: number, userId?: string): Promise<{ id: string }[]> {
  const query = db
    .selectFrom('realmSessions')
    .leftJoin('sessions', 'sessions.id', 'sessionId')
    .select('realmSessions.id')
    .where('sessions.id', 'is', null)
    .orderBy('sessionId', 'desc')
    .top(limit);
  return (userId ? query.where('realmSessions.userId', '=', userId) : query).execute();
}
