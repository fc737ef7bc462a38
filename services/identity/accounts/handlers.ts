import { z } from 'zod';
import { instant, MINUTE } from '../../../platform/clock.ts';
import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import { found, isProblem, stale } from '../../../platform/errors.ts';
import { email, line, normaliseEmail, optionalPhone, parse } from '../../../platform/input.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { AccountService } from '../../../protos/generated/identity.ts';
import { organisationsOf } from '../organisations.ts';
import { hashPassword } from '../passwords/hashing.ts';
import { replacePassword } from '../passwords/replace.ts';
import * as passwords from '../passwords/rules.ts';
import type { Context, Tx, UserRow } from '../tables.ts';
import { claimantOf, forgive } from '../throttle/attempts.ts';
import { disable } from '../two-step/queries.ts';
import { countActive, findAccount, findByUsername } from '../users/account-queries.ts';
import { createUser, type NewUser } from '../users/creation.ts';
import { updateUser } from '../users/queries.ts';
import { splitName } from './names.ts';

const PLATFORM_ADMIN: NewUser = {
  username: 'complyarkadmin',
  firstName: 'Platform',
  lastName: 'Admin',
  email: '',
  phone: '',
  role: 'SYSTEM_ADMIN',
};

const firstAdmin = z.object({
  organisationId: z.uuid('Send the id of the organisation.'),
  name: line('the name', 100),
  email,
  phone: optionalPhone,
});

export function accountHandlers(context: Context): Handlers<typeof AccountService> {
  const { db, outbox, clock, realm } = context;
  const organisations = organisationsOf(context);

  /** A first admin whose organisation was never saved. Within a minute, it may yet be. */
  async function findStranded(username: string): Promise<UserRow | undefined> {
    const user = await findByUsername(db, username);
    if (user?.role !== 'ORG_ADMIN' || user.createdAt > instant(clock, -MINUTE)) return undefined;
    return (await organisations.find(user.organisationId)) ? undefined : user;
  }

  /** Removes whatever, apart from the password, keeps a user out. */
  async function unbar(tx: Tx, user: UserRow): Promise<void> {
    const scope = trustedScope(user.organisationId);
    if (!user.isActive) {
      if (!(await updateUser(tx, user, { isActive: 1 }, user.version))) throw stale('account');
      await outbox.add(tx, scope, 'identity.UserUpdated', user.id, { changedFields: ['isActive'] });
    }
    await disable(tx, user.id);
    if (user.twoStepEnabled) {
      await outbox.add(tx, scope, 'identity.TwoStepChanged', user.id, { enabled: false });
    }
  }

  return {
    async createFirstAdmin(request, caller) {
      const { organisationId, name, ...contact } = parse(firstAdmin, request);
      const temporaryPassword = passwords.temporaryPassword();
      await createUser(context, trustedScope(organisationId, caller.userId), {
        user: { ...splitName(name), ...contact, role: 'ORG_ADMIN' },
        password: temporaryPassword,
        replacing: await findStranded(contact.email),
      });
      return { email: contact.email, temporaryPassword };
    },

    countUsers: async () => ({
      systemAdmins: await countActive(db, ['SYSTEM_ADMIN']),
      organisationUsers: await countActive(db, ['ORG_ADMIN', 'ORG_USER']),
    }),

    async ensurePlatformAdmin({ password: chosen }) {
      // The last active one can never go, so having none means never having had one.
      if (await countActive(db, ['SYSTEM_ADMIN'])) return { created: false };
      const password = chosen || passwords.temporaryPassword();
      try {
        const creation = { user: PLATFORM_ADMIN, password, isOwnPassword: chosen !== '' };
        await createUser(context, trustedScope(PLATFORM), creation);
        return { created: true, temporaryPassword: chosen ? undefined : password };
      } catch (error) {
        // Another replica made it first.
        if (isProblem(error, 'CONFLICT')) return { created: false };
        throw error;
      }
    },

    async recoverAccount(request, caller) {
      const username = normaliseEmail(request.username);
      const claimant = await claimantOf(context, username, caller);
      const temporaryPassword = passwords.temporaryPassword();
      const account = found(await findByUsername(db, username), 'account');
      const passwordHash = await (realm?.recover(account, temporaryPassword) ??
        hashPassword(temporaryPassword));
      await db.transaction(async (tx) => {
        await forgive(tx, clock, claimant);
        const user = found(await findAccount(tx, account.id), 'account');
        await unbar(tx, user);
        await replacePassword(tx, outbox, user, { passwordHash, how: 'BY_OPERATOR' });
      });
      await realm?.follow(account.id);
      return { email: account.email, temporaryPassword };
    },
  };
}
