import { createHmac, hash } from 'node:crypto';
import { HOUR, instant } from '../../../platform/clock.ts';
import { deriveKey } from '../../../platform/crypto/vault.ts';
import { newId } from '../../../platform/ids.ts';
import type { Context, Db, Tx, UserRow } from '../tables.ts';
import * as queries from './queries.ts';

export interface ResetLinks {
  /** The mail follows from the event, so it is sent even if notifications is down just now. */
  issue(tx: Tx, user: UserRow, actorId: string): Promise<void>;
  urlOf(linkId: string): string;
  ownerOf(db: Db, token: string): Promise<UserRow | undefined>;
}

export function resetLinksOf({ outbox, clock, publicUrl, signingKey }: Context): ResetLinks {
  const key = deriveKey(signingKey, 'reset link');
  // Derived and not drawn, so that the mail can be written later without the token being stored.
  const tokenOf = (id: string): string => createHmac('sha256', key).update(id).digest('base64url');
  const hashOf = (token: string): string => hash('sha256', token, 'base64url');

  return {
    async issue(tx, { id: userId, organisationId }, actorId) {
      const id = newId();
      const tokenHash = hashOf(tokenOf(id));
      await queries.insertResetLink(tx, { id, userId, tokenHash, expiresAt: instant(clock, HOUR) });
      const origin = { organisationId, userId: actorId };
      await outbox.add(tx, origin, 'identity.PasswordResetRequested', userId, { linkId: id });
    },

    // In the fragment, which a browser sends to no server and no log.
    urlOf: (linkId) => `${publicUrl}/reset-password#token=${tokenOf(linkId)}`,

    ownerOf: (db, token) => queries.findUserToReset(db, hashOf(token), instant(clock)),
  };
}
