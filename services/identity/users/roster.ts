/** What an admin does to the accounts in a scope: an organisation's, or the platform's own. */
import type { Page } from '../../../platform/database/queries.ts';
import {
  conflict,
  forbidden,
  found,
  invalid,
  rateLimited,
  stale,
  type Problem,
} from '../../../platform/errors.ts';
import { changesTo } from '../../../platform/input.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CreatedUser, User, UserDeparted } from '../../../protos/generated/identity.ts';
import { RESET_LINKS, spendAllowance } from '../mail/allowance.ts';
import { deleteResetLinks, requirePasswordChange } from '../passwords/queries.ts';
import { resetLinksOf } from '../passwords/reset-links.ts';
import { temporaryPassword } from '../passwords/rules.ts';
import { deleteSessionsOf } from '../sessions/queries.ts';
import type { Context, Tx, UserRow } from '../tables.ts';
import { takeTurn } from '../turns/queries.ts';
import { createUser, type NewUser } from './creation.ts';
import type { UserEdit, UserListing } from './input.ts';
import { abilitiesOver, isAdmin } from './policy.ts';
import * as queries from './queries.ts';
import { toUser } from './views.ts';

export interface Roster {
  list(scope: Scope, listing: UserListing): Promise<Page<User>>;
  add(scope: Scope, input: NewUser & { password: string }): Promise<CreatedUser>;
  edit(scope: Scope, id: string, input: UserEdit): Promise<User>;
  remove(scope: Scope, id: string, successorId?: string): Promise<void>;
  sendReset(scope: Scope, id: string): Promise<void>;
  forcePasswordChange(scope: Scope, id: string): Promise<User>;
}

function notYourOwn(action: string, field?: string): Problem {
  return conflict(`You cannot ${action} your own account. Another admin must do it.`, field);
}

/**
 * Reads the user to be changed. A scope's changes take turns and each checks its admin afresh, so
 * of two admins who remove each other at once, the second is refused and one always remains.
 */
async function userToChange(tx: Tx, scope: Scope, id: string): Promise<UserRow> {
  await takeTurn(tx, `roster ${scope.organisationId}`);
  const admin = await queries.findUser(tx, scope, scope.userId);
  if (!admin?.isActive || !isAdmin(admin)) throw forbidden('You are no longer an admin.');
  return found(await queries.findUser(tx, scope, id), 'user');
}

export function rosterOf(context: Context): Roster {
  const { db, outbox, clock, realm } = context;
  const resetLinks = resetLinksOf(context);

  async function user(scope: Scope, id: string): Promise<User> {
    return toUser(found(await queries.findUser(db, scope, id), 'user'), scope.userId);
  }

  /** Call it once the leaver is inactive or gone, which rules them out as their own successor. */
  async function handOver(tx: Tx, scope: Scope, id: string, how: UserDeparted): Promise<void> {
    const { deleted, successorId } = how;
    const successor = successorId ? await queries.findUser(tx, scope, successorId) : undefined;
    if (successorId && !successor?.isActive) {
      throw invalid('successorId', 'Choose another active colleague to take the open cases.');
    }
    await outbox.add(tx, scope, 'identity.UserDeparted', id, {
      deleted,
      successorId: successor?.id,
    });
  }

  return {
    async list(scope, listing) {
      const { items, total } = await queries.listUsers(db, scope, listing);
      return { items: items.map((row) => toUser(row, scope.userId)), total };
    },

    async add(scope, { password: chosen, ...details }) {
      const password = chosen || temporaryPassword();
      const id = await createUser(context, scope, { user: details, password });
      return { user: await user(scope, id), temporaryPassword: chosen ? undefined : password };
    },

    async edit(scope, id, { version, successorId, ...input }) {
      await db.transaction(async (tx) => {
        const stored = await userToChange(tx, scope, id);
        const changes = changesTo(stored, input);
        const leaving = changes.isActive === 0;
        const can = abilitiesOver(stored, scope.userId);
        if (leaving && !can.deactivate) throw notYourOwn('deactivate', 'isActive');
        if (changes.role && !can.changeRole) throw notYourOwn('change the role of', 'role');

        if (!(await queries.updateUser(tx, stored, changes, version))) throw stale('user');
        const changedFields = Object.keys(changes);
        await outbox.add(tx, scope, 'identity.UserUpdated', id, { changedFields });
        if (!leaving) return;
        await deleteSessionsOf(tx, id);
        await deleteResetLinks(tx, id);
        await handOver(tx, scope, stored.id, { deleted: false, successorId });
      });
      await realm?.follow(id);
      return user(scope, id);
    },

    async remove(scope, id, successorId) {
      await db.transaction(async (tx) => {
        const stored = await userToChange(tx, scope, id);
        if (!abilitiesOver(stored, scope.userId).delete) throw notYourOwn('delete');
        await queries.deleteUser(tx, stored);
        await handOver(tx, scope, stored.id, { deleted: true, successorId });
      });
      await realm?.follow(id);
    },

    sendReset: (scope, id) =>
      db.transaction(async (tx) => {
        const stored = await userToChange(tx, scope, id);
        if (!abilitiesOver(stored, scope.userId).resetPassword) {
          throw conflict('A reset link can go only to an active user with an email address.');
        }
        // An allowance of its own, which a stranger at the sign-in page cannot use up.
        const { waitSeconds } = await spendAllowance(tx, clock, RESET_LINKS, `admin reset ${id}`);
        if (waitSeconds) {
          const limit = `A user can be sent ${RESET_LINKS.perHour} reset links an hour.`;
          throw rateLimited(limit, waitSeconds);
        }
        await resetLinks.issue(tx, stored, scope.userId);
      }),

    async forcePasswordChange(scope, id) {
      await realm?.requireChange(await db.transaction((tx) => userToChange(tx, scope, id)));
      await db.transaction(async (tx) => {
        if ((await userToChange(tx, scope, id)).mustChangePassword) return;
        await requirePasswordChange(tx, id);
        const changedFields = ['mustChangePassword'];
        await outbox.add(tx, scope, 'identity.UserUpdated', id, { changedFields });
      });
      return user(scope, id);
    },
  };
}
