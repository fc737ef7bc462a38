import { z } from 'zod';
import { DAY, instant } from '../../../platform/clock.ts';
import { searchKey } from '../../../platform/database/queries.ts';
import { invalid } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { line, listInput, parse } from '../../../platform/input.ts';
import { scopeOf, trustedScope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type {
  NotificationService,
  NotifyStaffRequest,
} from '../../../protos/generated/notifications.ts';
import { messageKey, oneCallOf, storeOnce } from '../keys/once.ts';
import type { Context, NotificationRow } from '../tables.ts';
import * as queries from './queries.ts';

const KEPT_FOR = 90 * DAY;

const notifying = z.object({
  notifications: oneCallOf(
    z.object({
      key: messageKey,
      organisationId: line('the id of the organisation', 36),
      userId: line('the id of the user', 36),
      title: line('the title', 300),
      path: line('the path', 500).regex(/^\/(?![/\\])\S*$/, 'Give a path like /app/dpr.'),
    }),
  ),
});

export async function notifyStaff(context: Context, request: NotifyStaffRequest): Promise<void> {
  const { notifications } = parse(notifying, request);
  const createdAt = instant(context.clock);

  await storeOnce(context, 'notification', notifications, async (tx, fresh) => {
    const rows: NotificationRow[] = [];
    for (const [organisationId, all] of Map.groupBy(fresh, (each) => each.organisationId)) {
      for (const [userId, own] of Map.groupBy(all, (each) => each.userId)) {
        const scope = trustedScope(organisationId, userId);
        const first = await queries.reservePositions(tx, scope, own.length);
        for (const [at, { title, path }] of own.entries()) {
          const content = { id: newId(), title, searchKey: searchKey(title), path, createdAt };
          rows.push({ organisationId, userId, position: first + at, ...content, isRead: 0 });
        }
      }
    }
    await queries.insertNotifications(tx, rows);
  });
}

export function notificationHandlers({ db }: Context): Handlers<typeof NotificationService> {
  return {
    async listNotifications(request, caller) {
      const scope = scopeOf(caller);
      const { items, total } = await queries.listNotifications(
        db,
        scope,
        parse(listInput, request),
      );
      const readUpTo = (await queries.findInbox(db, scope))?.readUpTo ?? 0;
      return {
        items: items.map((row) => ({
          ...row,
          isRead: row.isRead === 1 || row.position <= readUpTo,
        })),
        total,
        unread: await queries.countUnread(db, scope, readUpTo),
      };
    },

    async markNotificationsRead({ ids, all }, caller) {
      const scope = scopeOf(caller);
      if (!all && ids.length === 0) {
        throw invalid('ids', 'Send the ids of the notifications, or set all to true.');
      }
      await db.transaction((tx) =>
        all ? queries.markAllRead(tx, scope) : queries.markRead(tx, scope, ids),
      );
    },
  };
}

export async function removeOldNotifications({ db, clock }: Context): Promise<boolean> {
  const ids = await queries.oldNotificationIds(db, instant(clock, -KEPT_FOR));
  if (ids.length > 0) await db.transaction((tx) => queries.deleteNotifications(tx, ids));
  return ids.length > 0;
}
