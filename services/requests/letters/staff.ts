/** What we tell staff. These lines are stored unsealed, so they name the case and not the person. */
import type { Event } from '../../../platform/events/event.ts';
import { counted } from '../../../platform/text.ts';
import type { Colleague } from '../../../protos/generated/identity.ts';
import type { StaffNotification } from '../../../protos/generated/notifications.ts';
import { KINDS, referenceOf } from '../cases/kinds.ts';
import type { CaseRow } from '../tables.ts';

function timing(daysLeft: number): string {
  if (daysLeft === 0) return 'due today';
  return daysLeft > 0
    ? `due in ${counted(daysLeft, 'day')}`
    : `${counted(-daysLeft, 'day')} overdue`;
}

function news(
  event: Event,
  row: CaseRow,
  admins: string[],
): { title: string; to: string[] } | undefined {
  const reference = referenceOf(row);
  switch (event.type) {
    case 'requests.CaseReceived':
      return { title: `New ${KINDS[row.kind].noun} ${reference}`, to: [event.data.assigneeId] };
    case 'requests.CaseAssigned':
      return { title: `${reference} was assigned to you`, to: [event.data.assigneeId] };
    case 'requests.CaseMessageReceived':
      return { title: `The requester wrote on ${reference}`, to: [row.assigneeId] };
    case 'requests.CaseReopened':
      return { title: `${reference} was reopened`, to: [row.assigneeId] };
    case 'requests.CaseReminderDue': {
      const { daysLeft } = event.data;
      return {
        title: `${reference} is ${timing(daysLeft)}`,
        to: [row.assigneeId, ...(daysLeft < 0 ? admins : [])],
      };
    }
    default:
      return undefined;
  }
}

/** Nobody is told of what they did themselves. */
export function notificationsFor(
  event: Event,
  row: CaseRow,
  colleagues: Colleague[],
): StaffNotification[] {
  const admins = colleagues
    .filter(({ role, isActive }) => role === 'ORG_ADMIN' && isActive)
    .map(({ id }) => id);
  const { title = '', to = [] } = news(event, row, admins) ?? {};
  return [...new Set(to)]
    .filter((userId) => userId && userId !== event.actorId)
    .map((userId) => ({
      key: `${event.id} ${userId}`,
      organisationId: row.organisationId,
      userId,
      title,
      path: `/app/${KINDS[row.kind].collection}/${row.id}`,
    }));
}
