/** A user's row holds secrets, so these name each field that leaves it. */
import { fullName } from '../../../platform/text.ts';
import type { Colleague, User } from '../../../protos/generated/identity.ts';
import type { UserRow } from '../tables.ts';
import { abilitiesOver, permissionsOf } from './policy.ts';

type Details = Pick<
  UserRow,
  'id' | 'username' | 'firstName' | 'lastName' | 'email' | 'phone' | 'role' | 'version'
> & { twoStepEnabled: boolean };

/** What both the user and their admins see. */
export function detailsOf(row: UserRow): Details {
  const { id, username, firstName, lastName, email, phone, role, version } = row;
  const twoStepEnabled = row.twoStepEnabled === 1;
  return { id, username, firstName, lastName, email, phone, role, version, twoStepEnabled };
}

export function toUser(row: UserRow, adminId: string): User {
  return {
    ...detailsOf(row),
    ...permissionsOf(row),
    isActive: row.isActive === 1,
    mustChangePassword: row.mustChangePassword === 1,
    lastSignInAt: row.lastSignInAt ?? undefined,
    can: abilitiesOver(row, adminId),
  };
}

export function toColleague(row: UserRow): Colleague {
  return {
    id: row.id,
    name: fullName(row),
    email: row.email,
    role: row.role,
    isActive: row.isActive === 1,
    canEdit: permissionsOf(row).canEdit,
  };
}
