import {
  changedRow,
  contains,
  countOf,
  rowsOfPage,
  type Page,
  type Paging,
} from '../../../platform/database/queries.ts';
import type { Flag } from '../../../platform/database/schema.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, InboxRow, NotificationRow, Tx } from '../tables.ts';

function notificationsOf(db: Db, { organisationId, userId }: Scope) {
  return db
    .selectFrom('notifications')
    .where('organisationId', '=', organisationId)
    .where('userId', '=', userId);
}

function changeTo(tx: Tx, { organisationId, userId }: Scope) {
  return tx
    .updateTable('inboxes')
    .where('organisationId', '=', organisationId)
    .where('userId', '=', userId);
}

export function findInbox(db: Db, scope: Scope): Promise<InboxRow | undefined> {
  return db
    .selectFrom('inboxes')
    .selectAll()
    .where('organisationId', '=', scope.organisationId)
    .where('userId', '=', scope.userId)
    .executeTakeFirst();
}

/** Reserves the next `count` positions and gives the first. Other writers wait on the row. */
export async function reservePositions(tx: Tx, scope: Scope, count: number): Promise<number> {
  const reserved = await changedRow(
    changeTo(tx, scope).set((eb) => ({
      lastPosition: eb('lastPosition', '+', count),
      awaitsEmail: 1,
    })),
  );
  // An inbox that another writer has made since the update holds no positions of ours.
  const inbox = reserved && (await findInbox(tx, scope));
  if (inbox) return inbox.lastPosition - count + 1;

  const marks = { lastPosition: count, readUpTo: 0, emailedUpTo: 0, quietUntil: '' };
  await tx
    .insertInto('inboxes')
    .values({ ...scope, ...marks, awaitsEmail: 1 })
    .execute();
  return 1;
}

/** Takes up to 200. */
export async function insertNotifications(tx: Tx, rows: NotificationRow[]): Promise<void> {
  await tx.insertInto('notifications').values(rows).execute();
}

export async function listNotifications(
  db: Db,
  scope: Scope,
  filter: Paging & { search: string },
): Promise<Page<NotificationRow>> {
  let query = notificationsOf(db, scope).selectAll().orderBy('position', 'desc');
  if (filter.search) query = query.where(contains('searchKey', filter.search));
  // Naming both values leads the count to the narrow index, and away from the rows.
  const counted = filter.search ? query : query.where('isRead', 'in', [0, 1]);
  return { items: await rowsOfPage(query, filter), total: await countOf(counted) };
}

export function countUnread(db: Db, scope: Scope, readUpTo: number): Promise<number> {
  return countOf(
    notificationsOf(db, scope).where('isRead', '=', 0).where('position', '>', readUpTo),
  );
}

export async function markRead(tx: Tx, scope: Scope, ids: string[]): Promise<void> {
  // Looked up by id alone: given the user as well, SQLite walks all of that user's rows.
  const rows = await tx.selectFrom('notifications').selectAll().where('id', 'in', ids).execute();
  const own = rows
    .filter((row) => row.organisationId === scope.organisationId && row.userId === scope.userId)
    .map((row) => row.id);
  if (own.length === 0) return;
  await tx.updateTable('notifications').set({ isRead: 1 }).where('id', 'in', own).execute();
}

export async function markAllRead(tx: Tx, scope: Scope): Promise<void> {
  await changeTo(tx, scope)
    .set((eb) => ({ readUpTo: eb.ref('lastPosition') }))
    .execute();
}

export function inboxesToEmail(db: Db, now: string): Promise<InboxRow[]> {
  return db
    .selectFrom('inboxes')
    .selectAll()
    .where('awaitsEmail', '=', 1)
    .where('quietUntil', '<=', now)
    .orderBy('quietUntil')
    .top(50)
    .execute();
}

export function newestToEmail(
  db: Db,
  scope: Scope,
  inbox: InboxRow,
  count: number,
): Promise<NotificationRow[]> {
  return notificationsOf(db, scope)
    .selectAll()
    .where('position', '>', inbox.emailedUpTo)
    .where('position', '<=', inbox.lastPosition)
    .orderBy('position', 'desc')
    .top(count)
    .execute();
}

/** Marks what the inbox held when it was read. False if another run has emailed that already. */
export function markEmailed(
  tx: Tx,
  scope: Scope,
  { lastPosition, emailedUpTo }: InboxRow,
  quietUntil: string,
): Promise<boolean> {
  return changedRow(
    changeTo(tx, scope)
      .set((eb) => ({
        emailedUpTo: lastPosition,
        quietUntil,
        awaitsEmail: eb
          .case()
          .when('lastPosition', '>', lastPosition)
          .then<Flag>(1)
          .else<Flag>(0)
          .end(),
      }))
      .where('emailedUpTo', '=', emailedUpTo),
  );
}

export async function oldNotificationIds(db: Db, before: string): Promise<string[]> {
  const old = db.selectFrom('notifications').select('id').where('createdAt', '<', before);
  return (await old.top(500).execute()).map((row) => row.id);
}

export async function deleteNotifications(tx: Tx, ids: string[]): Promise<void> {
  await tx.deleteFrom('notifications').where('id', 'in', ids).execute();
}
