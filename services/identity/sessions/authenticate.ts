import { instant, MINUTE } from '../../../platform/clock.ts';
import { unauthenticated } from '../../../platform/errors.ts';
import { ANONYMOUS, type Caller } from '../../../platform/rpc/caller.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { fullName } from '../../../platform/text.ts';
import type { AuthService } from '../../../protos/generated/identity.ts';
import { organisationsOf } from '../organisations.ts';
import { findRequesterSession } from '../requesters/queries.ts';
import type { Context, UserRow } from '../tables.ts';
import { permissionsOf } from '../users/policy.ts';
import * as queries from './queries.ts';
import { tokensOf, type Claims } from './tokens.ts';

export function staffCaller(user: UserRow): Partial<Caller> {
  return {
    ...permissionsOf(user),
    role: user.role,
    userId: user.id,
    name: fullName(user),
    mustChangePassword: user.mustChangePassword === 1,
  };
}

export function authenticator(context: Context): Handlers<typeof AuthService>['authenticate'] {
  const { db, keyring, clock } = context;
  const tokens = tokensOf(context);
  const organisations = organisationsOf(context);

  async function staff({ sessionId }: Claims): Promise<Partial<Caller> | undefined> {
    const now = instant(clock);
    const user = await queries.findSignedInUser(db, sessionId, now);
    if (!user) return undefined;
    if (user.lastSeenAt <= instant(clock, -MINUTE)) {
      await db.transaction((tx) => queries.markSeen(tx, sessionId, now));
    }
    return staffCaller(user);
  }

  async function requester(claims: Claims): Promise<Partial<Caller> | undefined> {
    const scope = trustedScope(claims.organisationId);
    const session = await findRequesterSession(db, scope, claims.sessionId, instant(clock));
    if (!session) return undefined;
    const vault = await keyring.vaultOf(scope.organisationId);
    return { role: 'REQUESTER', email: vault.open<string>(session.sealedEmail, session.id) };
  }

  async function callerOf(claims: Claims): Promise<Caller | undefined> {
    const { sessionId, organisationId, role } = claims;
    const person = await (role === 'REQUESTER' ? requester(claims) : staff(claims));
    if (!person) return undefined;
    const { isActive, timeZone } = await organisations.standing(organisationId);
    return isActive ? { ...ANONYMOUS, ...person, sessionId, organisationId, timeZone } : undefined;
  }

  return async ({ token }) => {
    const claims = await tokens.read(token);
    const caller = claims && (await callerOf(claims));
    if (!caller) throw unauthenticated('Your session has ended. Sign in again to continue.');
    return caller;
  };
}
