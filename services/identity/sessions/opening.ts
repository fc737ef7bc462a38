import { HOUR, instant } from '../../../platform/clock.ts';
import { newId } from '../../../platform/ids.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Context, SessionRow, Tx, UserRow } from '../tables.ts';
import { deviceOf } from './device.ts';
import { insertSession } from './queries.ts';
import { tokensOf } from './tokens.ts';

const SESSION_LIFETIME = 12 * HOUR;

/** The steps of starting a staff session, however the person proved who they are. */
export interface SessionOpener {
  draft(user: UserRow, caller: Caller): SessionRow;
  save(tx: Tx, session: SessionRow): Promise<void>;
  tokenFor(user: UserRow, session: SessionRow): Promise<string>;
}

export function sessionOpener(context: Context): SessionOpener {
  const { outbox, clock } = context;
  const tokens = tokensOf(context);
  return {
    draft(user, caller) {
      const now = instant(clock);
      return {
        id: newId(),
        organisationId: user.organisationId,
        userId: user.id,
        device: deviceOf(caller.userAgent),
        address: caller.clientAddress,
        startedAt: now,
        lastSeenAt: now,
        expiresAt: instant(clock, SESSION_LIFETIME),
      };
    },

    async save(tx, session) {
      await insertSession(tx, session);
      await outbox.add(tx, session, 'identity.SignedIn', session.userId, { sessionId: session.id });
    },

    tokenFor: ({ role }, { id: sessionId, userId, organisationId, expiresAt }) =>
      tokens.sign({ sessionId, userId, organisationId, role }, expiresAt),
  };
}
