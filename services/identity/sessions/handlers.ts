import { instant } from '../../../platform/clock.ts';
import { notFound } from '../../../platform/errors.ts';
import type { Origin, Outbox } from '../../../platform/events/outbox.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { ProfileService } from '../../../protos/generated/identity.ts';
import type { Context, Tx } from '../tables.ts';
import * as queries from './queries.ts';

type SessionHandlers = Pick<Handlers<typeof ProfileService>, 'listSessions' | 'endSession'>;

/** Says whether the owner had such a session. */
export async function closeSession(
  tx: Tx,
  outbox: Outbox,
  owner: Origin,
  sessionId: string,
): Promise<boolean> {
  const ended = await queries.deleteSession(tx, owner.userId, sessionId);
  if (ended) await outbox.add(tx, owner, 'identity.SignedOut', owner.userId, { sessionId });
  return ended;
}

/** Ends Keycloak's session with it, where there is one. */
export async function endOwnSession(
  { db, outbox, realm }: Context,
  caller: Caller,
  sessionId: string,
): Promise<boolean> {
  const ended = await db.transaction((tx) => closeSession(tx, outbox, caller, sessionId));
  await realm?.follow(caller.userId);
  return ended;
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
