import type { Reader, Transaction } from '../../platform/database/database.ts';
import type { Flag } from '../../platform/database/schema.ts';
import type { ServiceContext } from '../../platform/service.ts';
import type { Realm } from './keycloak/realm.ts';

export type StaffRole = 'SYSTEM_ADMIN' | 'ORG_ADMIN' | 'ORG_USER';

export interface UserRow {
  id: string;
  /** Empty for a system admin. */
  organisationId: string;
  username: string;
  /** The same as the username, except that `complyarkadmin` has none. */
  email: string;
  firstName: string;
  lastName: string;
  phone: string;
  searchKey: string;
  role: StaffRole;
  isActive: Flag;
  /** An admin may edit and delete whatever these two say. */
  canEdit: Flag;
  canDelete: Flag;
  /** Once Keycloak keeps the password, a mark that is no hash and changes when the password does. */
  passwordHash: string;
  mustChangePassword: Flag;
  /** Sealed. It is set before two-step sign-in is on, while the first code is awaited. */
  twoStepSecret: string | null;
  twoStepEnabled: Flag;
  /** The time step of the last code accepted, so that none is accepted twice. */
  twoStepLastStep: number;
  lastSignInAt: string | null;
  createdAt: string;
  /** Counts edits alone: a user's own sign-in must not make an admin's open form stale. */
  version: number;
}

export interface SessionRow {
  id: string;
  organisationId: string;
  userId: string;
  device: string;
  address: string;
  startedAt: string;
  lastSeenAt: string;
  expiresAt: string;
}

export interface ResetLinkRow {
  id: string;
  userId: string;
  tokenHash: string;
  expiresAt: string;
}

/** A username as it was typed, and where from. Both are keyed hashes. */
export interface Claimant {
  usernameHash: string;
  source: string;
}

export interface StreakRow extends Claimant {
  failures: number;
  waitUntil: string;
  expiresAt: string;
}

export interface RequesterCodeRow {
  organisationId: string;
  emailHash: string;
  codeHash: string;
  triesLeft: number;
  expiresAt: string;
}

export interface RequesterSessionRow {
  id: string;
  organisationId: string;
  sealedEmail: string;
  startedAt: string;
  expiresAt: string;
}

export interface AllowanceRow {
  keyHash: string;
  used: number;
  expiresAt: string;
}

export interface RealmLinkRow {
  userId: string;
  /** Keycloak's id for the user. */
  subject: string;
  /** The account's `version` and `isActive` as Keycloak last heard them. */
  copiedVersion: number;
  copiedActive: Flag;
}

/** It outlasts our session until Keycloak's has been ended too. */
export interface RealmSessionRow {
  /** Keycloak's id for the session. */
  id: string;
  sessionId: string;
  userId: string;
}

export interface Tables {
  allowances: AllowanceRow;
  users: UserRow;
  sessions: SessionRow;
  resetLinks: ResetLinkRow;
  recoveryCodes: { userId: string; codeHash: string };
  failureStreaks: StreakRow;
  familiarSources: Claimant & { expiresAt: string };
  requesterCodes: RequesterCodeRow;
  requesterSessions: RequesterSessionRow;
  recentMail: { mailbox: string; id: string; sentAt: string; expiresAt: string };
  turns: { name: string };
  realmLinks: RealmLinkRow;
  realmSessions: RealmSessionRow;
}

export interface Context extends ServiceContext<Tables> {
  /** Present where Keycloak is switched on. */
  realm?: Realm;
}

export type Db = Reader<Tables>;
export type Tx = Transaction<Tables>;
