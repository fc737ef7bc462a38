import type { Subscription } from '../../../platform/events/consumer.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { Context } from '../tables.ts';
import { deleteSessionsBefore } from './queries.ts';

/**
 * A deactivated organisation's sessions are refused at once. This keeps them from coming back with
 * it. The event need not say which way the switch went: no earlier session stands either way.
 */
export function deactivation({ db }: Context): Subscription<'organisations.OrganisationUpdated'> {
  return {
    name: 'deactivation',
    types: ['organisations.OrganisationUpdated'],
    async handle(events) {
      for (const { organisationId, occurredAt, data } of events) {
        if (!data.changedFields.includes('isActive')) continue;
        const scope = trustedScope(organisationId);
        await db.transaction((tx) => deleteSessionsBefore(tx, scope, occurredAt));
      }
    },
  };
}
