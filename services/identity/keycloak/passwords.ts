/** Passwords are checked and set in the realm, there and then: while it is down, these refuse. */
import { decodeJwt } from 'jose';
import { genericGrantRequest, type ResponseBodyError } from 'openid-client';
import { conflict, forbidden, invalid, type Problem } from '../../../platform/errors.ts';
import type { Credentials } from '../../../protos/generated/identity.ts';
import type { Context, UserRow } from '../tables.ts';
import type { Admin } from './admin.ts';
import { oauthErrorOf, type Connection } from './connection.ts';
import { keptInKeycloak, type Links } from './links.ts';
import { standingOf, type Proof } from './proof.ts';
import { findLink, findRealmSession } from './queries.ts';
import { queueByKey } from './queue.ts';
import { isSecondStep, UPDATE_PASSWORD, type RealmUser } from './realm-user.ts';

export interface RealmPasswords {
  /** Undefined unless the password is right, and the code too if the user has an app. */
  prove(user: UserRow | undefined, credentials: Credentials): Promise<Proof | undefined>;
  /** The same, for someone who is signed in already. */
  recheck(user: UserRow, password: string, code: string): Promise<boolean>;
  /** Ends the user's other sessions there. Resolves to what we store in place of a hash. */
  setPassword(user: UserRow, password: string, keepSessionId?: string): Promise<string>;
  /** Sets a temporary password, and removes whatever else in the realm keeps the user out. */
  recover(user: UserRow, password: string): Promise<string>;
  requireChange(user: UserRow): Promise<void>;
}

/** Keycloak says this only once the password and any code have passed. */
const ACTIONS_PENDING = 'Account is not fully set up';

function clash(): Problem {
  return conflict(
    'Someone else has this account’s username in Keycloak. Ask whoever runs ComplyArk to put it right.',
  );
}

function browserOnly(): Problem {
  return forbidden('Keycloak asks more of this account than a password. Sign in with a browser.');
}

export function realmPasswords(
  { db }: Context,
  { client, ask }: Connection,
  admin: Admin,
  links: Links,
): RealmPasswords {
  // Keycloak answers a user's second attempt as a wrong password while their first is under way.
  const inTurn = queueByKey();

  async function realmUserOf(user: UserRow): Promise<RealmUser> {
    const realmUser = await links.realmUserOf(user);
    if (!realmUser) throw clash();
    return realmUser;
  }

  /** Keycloak opens no session for a user with something left to do, so the claims may be empty. */
  async function grant({
    username,
    password,
    code,
  }: Credentials): Promise<{ sub?: string; sid?: string } | undefined> {
    try {
      const parameters = { username, password, ...(code && { otp: code }) };
      const tokens = await ask(genericGrantRequest(client, 'password', parameters));
      return decodeJwt<{ sid?: string }>(tokens.access_token);
    } catch (error) {
      if (oauthErrorOf(error) === 'unauthorized_client') throw browserOnly();
      if (oauthErrorOf(error) !== 'invalid_grant') throw error;
      return (error as ResponseBodyError).error_description === ACTIONS_PENDING ? {} : undefined;
    }
  }

  const prove: RealmPasswords['prove'] = async (user, credentials) => {
    // An unknown name is tried as well, so that timing tells nobody who has an account.
    const claims = await inTurn(credentials.username, () => grant(credentials));
    const link = claims && user && (await findLink(db, user.id));
    if (!link || (claims.sub ?? link.subject) !== link.subject) return undefined;
    const { realmUser, secondSteps, ...standing } = await standingOf(admin, link.subject);
    if (!realmUser || ![realmUser.username, realmUser.email].includes(user.username)) {
      return undefined;
    }
    // This grant asks for no second step but an app's code, and cannot make anyone set one up.
    const skipsAStep = secondSteps.length > 0 && !secondSteps.includes('otp');
    const hasMoreToDo = realmUser.requiredActions.some((action) => action !== UPDATE_PASSWORD);
    if (skipsAStep || hasMoreToDo || !(claims.sub || standing.mustChangePassword)) {
      throw browserOnly();
    }
    return { ...standing, realmSessionId: claims.sid };
  };

  async function store(subject: string, password: string, temporary: boolean): Promise<void> {
    const objection = await admin.setPassword(subject, password, temporary);
    if (objection) throw invalid('newPassword', objection);
  }

  return {
    prove,

    async recheck(user, password, code) {
      const proof = await prove(user, { username: user.username, password, code });
      if (proof?.realmSessionId) await admin.endSession(proof.realmSessionId);
      return proof !== undefined;
    },

    async setPassword(user, password, keepSessionId) {
      const { id: subject } = await realmUserOf(user);
      await store(subject, password, false);
      const kept = keepSessionId && (await findRealmSession(db, 'sessionId', keepSessionId));
      await admin.endSessionsOf(subject, kept ? kept.id : keepSessionId);
      return keptInKeycloak();
    },

    async recover(user, password) {
      const realmUser = (await links.realmUserOf(user)) ?? (await links.takeOver(user));
      if (!realmUser) throw clash();
      const subject = realmUser.id;
      await store(subject, password, true);
      await admin.update(subject, { enabled: true, requiredActions: [UPDATE_PASSWORD] });
      for (const { id = '' } of (await admin.credentialsOf(subject)).filter(isSecondStep)) {
        await admin.removeCredential(subject, id);
      }
      await admin.endSessionsOf(subject);
      return keptInKeycloak();
    },

    async requireChange(user) {
      const { id, requiredActions } = await realmUserOf(user);
      await admin.update(id, {
        requiredActions: [...new Set([...requiredActions, UPDATE_PASSWORD])],
      });
    },
  };
}
