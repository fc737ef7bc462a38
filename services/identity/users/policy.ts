/** Who may do what. */
import type { ProfileAbilities, UserAbilities } from '../../../protos/generated/identity.ts';
import type { UserRow } from '../tables.ts';

export function isAdmin({ role }: Pick<UserRow, 'role'>): boolean {
  return role !== 'ORG_USER';
}

export function permissionsOf(user: UserRow): { canEdit: boolean; canDelete: boolean } {
  return {
    canEdit: isAdmin(user) || user.canEdit === 1,
    canDelete: isAdmin(user) || user.canDelete === 1,
  };
}

export function abilitiesOf({ role }: UserRow): ProfileAbilities {
  return {
    managePlatform: role === 'SYSTEM_ADMIN',
    manageUsers: role === 'ORG_ADMIN',
    manageSettings: role === 'ORG_ADMIN',
  };
}

/** No admin can remove themselves, so whoever removes another is an admin who remains. */
export function abilitiesOver(user: UserRow, adminId: string): UserAbilities {
  const isOther = user.id !== adminId;
  return {
    deactivate: isOther,
    changeRole: isOther && user.role !== 'SYSTEM_ADMIN',
    delete: isOther,
    resetPassword: user.isActive === 1 && user.email !== '',
  };
}
