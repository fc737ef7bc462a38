import { stale } from '../../../platform/errors.ts';
import { changesTo, parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { Profile, ProfileService } from '../../../protos/generated/identity.ts';
import { organisationsOf } from '../organisations.ts';
import type { Context } from '../tables.ts';
import { countRecoveryCodes } from '../two-step/queries.ts';
import { detailsEdit } from '../users/input.ts';
import { abilitiesOf } from '../users/policy.ts';
import { updateUser } from '../users/queries.ts';
import { detailsOf } from '../users/views.ts';
import { ownAccount } from './own-account.ts';

type ProfileHandlers = Pick<Handlers<typeof ProfileService>, 'getProfile' | 'updateProfile'>;

export function profileHandlers(context: Context): ProfileHandlers {
  const { db, outbox } = context;
  const organisations = organisationsOf(context);

  async function profile(caller: Caller): Promise<Profile> {
    const user = await ownAccount(db, caller);
    return {
      ...detailsOf(user),
      organisation: await organisations.find(user.organisationId),
      recoveryCodesLeft: await countRecoveryCodes(db, user.id),
      can: abilitiesOf(user),
    };
  }

  return {
    getProfile: (_request, caller) => profile(caller),

    async updateProfile(request, caller) {
      const { version, ...input } = parse(detailsEdit, request);
      await db.transaction(async (tx) => {
        const stored = await ownAccount(tx, caller);
        const changes = changesTo(stored, input);
        if (!(await updateUser(tx, stored, changes, version))) throw stale('profile');
        await outbox.add(tx, caller, 'identity.UserUpdated', stored.id, {
          changedFields: Object.keys(changes),
        });
      });
      await context.realm?.follow(caller.userId);
      return profile(caller);
    },
  };
}
