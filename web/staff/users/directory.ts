import { SystemUserService, UserService, type User } from '../../../protos/generated/identity.ts';
import type { Role } from '../../../protos/generated/platform.ts';
import { api, type Api } from '../../shared/api.ts';
import { useLatest } from '../kit/form/use-latest.ts';
import { readAll } from '../kit/read-all.ts';
import { useSession } from '../session/session.ts';

export const ORGANISATION_ROLES = { ORG_ADMIN: 'Admin', ORG_USER: 'User' };

export const ROLE_NAMES: Partial<Record<Role, string>> = {
  ...ORGANISATION_ROLES,
  SYSTEM_ADMIN: 'System admin',
};

type Calls = Pick<
  Api<typeof UserService>,
  'listUsers' | 'createUser' | 'updateUser' | 'deleteUser' | 'sendPasswordReset'
>;

/** The accounts that the signed-in admin manages: an organisation's, or the platform's own. */
export interface Directory extends Calls {
  /** Only an organisation's users have roles, permissions and cases. */
  organisationId: string | undefined;
}

export const users = api(UserService);
const system = api(SystemUserService);

const systemUsers: Calls = {
  listUsers: system.listSystemUsers,
  createUser: system.createSystemUser,
  updateUser: system.updateSystemUser,
  deleteUser: system.deleteSystemUser,
  sendPasswordReset: system.sendSystemPasswordReset,
};

export function useDirectory(): Directory {
  const organisationId = useSession().profile.organisation?.id;
  return { ...(organisationId ? users : systemUsers), organisationId };
}

export function useLatestUser(row: User): User {
  const { listUsers } = useDirectory();
  return useLatest(row, () => readAll((page) => listUsers({ ...page, search: row.email })));
}
