import { instant } from '../../../platform/clock.ts';
import { unlessDuplicate } from '../../../platform/database/database.ts';
import { flag } from '../../../platform/database/schema.ts';
import { conflict, type Problem } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import { hashPassword } from '../passwords/hashing.ts';
import { checkStrength } from '../passwords/rules.ts';
import type { Context, UserRow } from '../tables.ts';
import { deleteUser, insertUser } from './queries.ts';

export type NewUser = Pick<UserRow, 'firstName' | 'lastName' | 'email' | 'phone' | 'role'> &
  Partial<Pick<UserRow, 'username' | 'isActive' | 'canEdit' | 'canDelete'>>;

interface Creation {
  user: NewUser;
  password: string;
  /** A password that somebody else has seen must be changed at first sign-in. */
  isOwnPassword?: boolean;
  /** An account that gives way to this one. */
  replacing?: UserRow;
}

function emailTaken(): Problem {
  return conflict('There is already an account with this email address.', 'email');
}

/** Resolves to the new id. CONFLICT if the username is taken anywhere on the platform. */
export async function createUser(
  { db, outbox, clock, realm }: Context,
  scope: Scope,
  { user, password, isOwnPassword = false, replacing }: Creation,
): Promise<string> {
  const { username = user.email, role } = user;
  checkStrength('password', password, username);
  // The built-in admin is made at start-up, which waits for nobody: Keycloak is told when it can be.
  if (user.email) await realm?.checkFree(username);
  const passwordHash = await hashPassword(password);
  const id = newId();

  const saving = db.transaction(async (tx) => {
    if (replacing) await deleteUser(tx, replacing);
    await insertUser(tx, {
      isActive: 1,
      canEdit: 1,
      canDelete: 1,
      ...user,
      id,
      organisationId: scope.organisationId,
      username,
      passwordHash,
      mustChangePassword: flag(!isOwnPassword),
      twoStepSecret: null,
      twoStepEnabled: 0,
      twoStepLastStep: 0,
      lastSignInAt: null,
      createdAt: instant(clock),
      version: 1,
    });
    await outbox.add(tx, scope, 'identity.UserCreated', id, { role });
  });
  await unlessDuplicate(saving, emailTaken);
  if (replacing) await realm?.follow(replacing.id);
  await realm?.follow(id);
  return id;
}
