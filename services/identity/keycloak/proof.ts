/** People change passwords and second steps on Keycloak's pages. We learn of it as they sign in. */
import { flag } from '../../../platform/database/schema.ts';
import type { Outbox } from '../../../platform/events/outbox.ts';
import { replacePassword } from '../passwords/replace.ts';
import { deleteSession } from '../sessions/queries.ts';
import type { Tx, UserRow } from '../tables.ts';
import type { Admin } from './admin.ts';
import { keptInKeycloak } from './links.ts';
import * as queries from './queries.ts';
import { isSecondStep, UPDATE_PASSWORD, type RealmUser } from './realm-user.ts';

/** Keycloak's word that someone is who they say, and how their account stands there. */
export interface Proof {
  mustChangePassword: boolean;
  twoStepEnabled: boolean;
  /** They chose a new password on the way in. */
  changedPassword?: boolean;
  realmSessionId?: string;
}

export async function standingOf(
  admin: Admin,
  subject: string,
): Promise<Proof & { realmUser?: RealmUser; secondSteps: string[] }> {
  const [realmUser, credentials] = await Promise.all([
    admin.find(subject),
    admin.credentialsOf(subject),
  ]);
  const secondSteps = credentials.filter(isSecondStep).map(({ type }) => type);
  return {
    realmUser,
    secondSteps,
    mustChangePassword: realmUser?.requiredActions.includes(UPDATE_PASSWORD) ?? false,
    twoStepEnabled: secondSteps.length > 0,
  };
}

/** Brings our record into line, and ties the session about to be saved to Keycloak's. */
export async function acceptProof(
  tx: Tx,
  outbox: Outbox,
  user: UserRow,
  proof: Proof,
  sessionId?: string,
): Promise<void> {
  const { id: userId, organisationId } = user;
  if (proof.changedPassword || (user.mustChangePassword && !proof.mustChangePassword)) {
    await replacePassword(tx, outbox, user, { passwordHash: keptInKeycloak(), how: 'BY_USER' });
  }
  if (proof.mustChangePassword) {
    await queries.updateCredentials(tx, userId, { mustChangePassword: 1 });
  }
  const enabled = proof.twoStepEnabled;
  if (user.twoStepEnabled !== flag(enabled)) {
    await queries.updateCredentials(tx, userId, { twoStepEnabled: flag(enabled) });
    const origin = { organisationId, userId };
    await outbox.add(tx, origin, 'identity.TwoStepChanged', userId, { enabled });
  }

  const id = proof.realmSessionId;
  if (!id || !sessionId) return;
  // A browser that comes through again gets a new cookie in place of its old one.
  const earlier = await queries.findRealmSession(tx, 'id', id);
  if (earlier) {
    await deleteSession(tx, earlier.userId, earlier.sessionId);
    await queries.deleteRealmSession(tx, id);
  }
  await queries.insertRealmSession(tx, { id, sessionId, userId });
}
