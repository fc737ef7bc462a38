import { pageOf, type Page } from '../../../platform/database/queries.ts';
import { MAX_PAGE_SIZE } from '../../../platform/input.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, SessionRow, Tx, UserRow } from '../tables.ts';

export async function insertSession(tx: Tx, session: SessionRow): Promise<void> {
  await tx.insertInto('sessions').values(session).execute();
  await tx
    .updateTable('users')
    .set({ lastSignInAt: session.startedAt })
    .where('id', '=', session.userId)
    .execute();
}

export function findSignedInUser(
  db: Db,
  sessionId: string,
  now: string,
): Promise<(UserRow & Pick<SessionRow, 'lastSeenAt'>) | undefined> {
  return db
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'userId')
    .selectAll('users')
    .select('lastSeenAt')
    .where('sessions.id', '=', sessionId)
    .where('expiresAt', '>', now)
    .where('isActive', '=', 1)
    .executeTakeFirst();
}

export async function markSeen(tx: Tx, id: string, lastSeenAt: string): Promise<void> {
  await tx.updateTable('sessions').set({ lastSeenAt }).where('id', '=', id).execute();
}

/** A script that signs in for every call can have thousands, so this gives the newest. */
export function listSessions(db: Db, userId: string, now: string): Promise<Page<SessionRow>> {
  const query = db
    .selectFrom('sessions')
    .selectAll()
    .where('userId', '=', userId)
    .where('expiresAt', '>', now)
    .orderBy('startedAt', 'desc')
    .orderBy('id', 'desc');
  return pageOf(query, { page: 1, pageSize: MAX_PAGE_SIZE });
}

export async function deleteSession(tx: Tx, userId: string, id: string): Promise<boolean> {
  const { numDeletedRows } = await tx
    .deleteFrom('sessions')
    .where('userId', '=', userId)
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0n;
}

export async function deleteSessionsOf(tx: Tx, userId: string, exceptId = ''): Promise<void> {
  await tx
    .deleteFrom('sessions')
    .where('userId', '=', userId)
    .where('id', '!=', exceptId)
    .execute();
}

/** Those of an organisation's staff and of its requesters. */
export async function deleteSessionsBefore(tx: Tx, scope: Scope, instant: string): Promise<void> {
  for (const table of ['sessions', 'requesterSessions'] as const) {
    await tx
      .deleteFrom(table)
      .where('organisationId', '=', scope.organisationId)
      .where('startedAt', '<', instant)
      .execute();
  }
}
