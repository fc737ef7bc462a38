import { instant } from '../../../platform/clock.ts';
import { notFound } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { ProfileService } from '../../../protos/generated/identity.ts';
import type { Context } from '../tables.ts';
import * as queries from './queries.ts';

type SessionHandlers = Pick<Handlers<typeof ProfileService>, 'listSessions' | 'endSession'>;

/** Says whether the caller had such a session. */
export function endOwnSession(
  { db, outbox }: Context,
  caller: Caller,
  sessionId: string,
): Promise<boolean> {
  return db.transaction(async (tx) => {
    const ended = await queries.deleteSession(tx, caller.userId, sessionId);
    if (ended) await outbox.add(tx, caller, 'identity.SignedOut', caller.userId, { sessionId });
    return ended;
  });
}

export function sessionHandlers(context: Context): SessionHandlers {
  const { db, clock } = context;
  return {
    async listSessions(_request, caller) {
      const { items, total } = await queries.listSessions(db, caller.userId, instant(clock));
      return {
        items: items.map((session) => ({ ...session, isCurrent: session.id === caller.sessionId })),
        total,
      };
    },

    async endSession({ id }, caller) {
      if (!(await endOwnSession(context, caller, id))) throw notFound('session');
    },
  };
}
