/** An open case always has an active owner. */
import type { Subscription } from '../../../platform/events/consumer.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import { caseKindValues } from '../../../protos/generated/requests.ts';
import { AUTOMATIC, changeCases, type Actor } from '../cases/case-file.ts';
import { activeColleague, assign, defaultAssignee } from '../cases/steps.ts';
import type { Desk } from '../desk.ts';
import { heldBy } from './queries.ts';

export async function handOver(
  desk: Desk,
  actor: Actor,
  leaverId: string,
  successorId?: string,
): Promise<void> {
  const colleagues = await desk.colleagues(actor.scope);
  const successor = activeColleague(colleagues, successorId) ?? defaultAssignee(colleagues);
  if (!successor || activeColleague(colleagues, leaverId)) return;

  for (const kind of caseKindValues) {
    for (const ids of await heldBy(desk.db, actor.scope, kind, leaverId)) {
      await changeCases(desk, actor, ids, async (file) => {
        if (file.row.isOpen && file.row.assigneeId === leaverId)
          await assign(file, successor, colleagues);
      });
    }
  }
}

export function departures(desk: Desk): Subscription<'identity.UserDeparted'> {
  return {
    name: 'departures',
    types: ['identity.UserDeparted'],
    async handle(events) {
      for (const { organisationId, subjectId, data } of events.filter(
        (event) => event.organisationId,
      )) {
        const scope = trustedScope(organisationId);
        const { timeZone } = await desk.organisation(scope);
        await handOver(desk, { scope, timeZone, name: AUTOMATIC }, subjectId, data.successorId);
      }
    },
  };
}
