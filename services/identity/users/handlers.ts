import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import { notFound } from '../../../platform/errors.ts';
import { parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf, trustedScope, type Scope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { SystemUserService, UserService } from '../../../protos/generated/identity.ts';
import type { Context } from '../tables.ts';
import * as input from './input.ts';
import { listOldestFirst } from './queries.ts';
import { rosterOf } from './roster.ts';
import { toColleague } from './views.ts';

export function userHandlers(context: Context): Handlers<typeof UserService> {
  const roster = rosterOf(context);
  return {
    listUsers: (request, caller) => roster.list(scopeOf(caller), parse(input.userListing, request)),

    createUser: (request, caller) =>
      roster.add(scopeOf(caller), parse(input.userCreation, request)),

    updateUser: (request, caller) =>
      roster.edit(scopeOf(caller), request.id, parse(input.userEdit, request)),

    deleteUser: ({ id, successorId }, caller) => roster.remove(scopeOf(caller), id, successorId),

    sendPasswordReset: ({ id }, caller) => roster.sendReset(scopeOf(caller), id),

    forcePasswordChange: ({ id }, caller) => roster.forcePasswordChange(scopeOf(caller), id),

    async listColleagues({ organisationId }, caller) {
      const scope = caller.role === 'SERVICE' ? trustedScope(organisationId) : scopeOf(caller);
      if (scope.organisationId !== organisationId) throw notFound('organisation');
      const items = (await listOldestFirst(context.db, scope)).map(toColleague);
      return { items, total: items.length };
    },
  };
}

function platform(caller: Caller): Scope {
  return trustedScope(PLATFORM, caller.userId);
}

export function systemUserHandlers(context: Context): Handlers<typeof SystemUserService> {
  const roster = rosterOf(context);
  return {
    listSystemUsers: (request, caller) =>
      roster.list(platform(caller), parse(input.systemUserListing, request)),

    createSystemUser(request, caller) {
      const details = parse(input.systemUserCreation, request);
      return roster.add(platform(caller), { ...details, role: 'SYSTEM_ADMIN' });
    },

    updateSystemUser: (request, caller) =>
      roster.edit(platform(caller), request.id, parse(input.systemUserEdit, request)),

    deleteSystemUser: ({ id }, caller) => roster.remove(platform(caller), id),

    sendSystemPasswordReset: ({ id }, caller) => roster.sendReset(platform(caller), id),
  };
}
