/** The tokens that Keycloak signs: bearer tokens, which the gateway checks, and logout tokens. */
import { errors, jwtVerify } from 'jose';
import { invalid, unauthenticated } from '../../../platform/errors.ts';
import { realmKeys } from '../../../platform/keycloak.ts';
import { ANONYMOUS } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { KeycloakService } from '../../../protos/generated/identity.ts';
import { organisationsOf } from '../organisations.ts';
import { staffCaller } from '../sessions/authenticate.ts';
import { closeSession } from '../sessions/handlers.ts';
import type { Context, UserRow } from '../tables.ts';
import { findAccount, holdAccount } from '../users/account-queries.ts';
import type { Admin } from './admin.ts';
import type { Connection } from './connection.ts';
import { acceptProof, standingOf } from './proof.ts';
import { deleteRealmSession, findBySubject, findRealmSession } from './queries.ts';

type TokenHandlers = Pick<Handlers<typeof KeycloakService>, 'acceptLogout' | 'authenticateSubject'>;

const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

export function tokenHandlers(context: Context, realm: Connection, admin: Admin): TokenHandlers {
  const { db, outbox } = context;
  const organisations = organisationsOf(context);
  const keys = realmKeys(realm);

  async function loggedOutSession(token: string): Promise<string | undefined> {
    const checks = { issuer: realm.issuer, audience: realm.clientId, algorithms: ['RS256'] };
    try {
      const { payload } = await jwtVerify<{ sid?: string; events?: object }>(token, keys, checks);
      return LOGOUT_EVENT in (payload.events ?? {}) ? payload.sid : undefined;
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }

  /** A password that had to be changed may have been, on the way into another of the realm's clients. */
  async function accountOf(subject: string): Promise<UserRow | undefined> {
    const user = await findBySubject(db, subject);
    if (!user?.mustChangePassword) return user;
    const proof = await standingOf(admin, subject);
    if (!proof.realmUser || proof.mustChangePassword) return user;
    return db.transaction(async (tx) => {
      if (await holdAccount(tx, user)) await acceptProof(tx, outbox, user, proof);
      return findAccount(tx, user.id);
    });
  }

  return {
    async acceptLogout({ logoutToken }) {
      const id = await loggedOutSession(logoutToken);
      if (!id) throw invalid('logout_token', 'Send a logout token that Keycloak signed for us.');
      const tied = await findRealmSession(db, 'id', id);
      const user = tied && (await findAccount(db, tied.userId));
      if (!user) return;
      const owner = { userId: user.id, organisationId: user.organisationId };
      await db.transaction(async (tx) => {
        await deleteRealmSession(tx, id);
        await closeSession(tx, outbox, owner, tied.sessionId);
      });
    },

    async authenticateSubject({ subject, realmSessionId }) {
      const user = await accountOf(subject);
      const standing = user?.isActive ? await organisations.standing(user.organisationId) : null;
      if (!user || !standing?.isActive) {
        throw unauthenticated('This Keycloak user has no active ComplyArk account.');
      }
      return {
        ...ANONYMOUS,
        ...staffCaller(user),
        organisationId: user.organisationId,
        timeZone: standing.timeZone,
        sessionId: realmSessionId,
      };
    },
  };
}
