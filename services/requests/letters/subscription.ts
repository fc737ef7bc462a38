/** Turns what happened to cases into mail. The event's id is the key, so nothing is sent twice. */
import { batches } from '../../../platform/database/queries.ts';
import type { Subscription } from '../../../platform/events/consumer.ts';
import type { Event } from '../../../platform/events/event.ts';
import { trustedScope, type Scope } from '../../../platform/rpc/scope.ts';
import {
  DeliveryService,
  type Email,
  type StaffNotification,
} from '../../../protos/generated/notifications.ts';
import { entriesOf, findCases } from '../cases/queries.ts';
import { openEntry, openRequester, RECEIPT_POSITION } from '../cases/sealed.ts';
import type { Desk } from '../desk.ts';
import { letterTo, type Occasion } from './requester.ts';
import { notificationsFor } from './staff.ts';

const TYPES = [
  'requests.CaseReceived',
  'requests.CaseEmailConfirmed',
  'requests.CaseContactCorrected',
  'requests.CaseAssigned',
  'requests.CaseReplied',
  'requests.CaseMessageReceived',
  'requests.CaseClosed',
  'requests.CaseReopened',
  'requests.CaseReminderDue',
] as const;

function occasionOf(event: Event): Occasion | undefined {
  switch (event.type) {
    case 'requests.CaseReceived':
      return 'received';
    case 'requests.CaseContactCorrected':
      return event.data.emailChanged ? 'received' : undefined;
    case 'requests.CaseEmailConfirmed':
      return 'confirmed';
    case 'requests.CaseReplied':
      return event.data.needsAnswer ? 'question' : 'reply';
    case 'requests.CaseClosed':
      return 'closed';
    case 'requests.CaseReopened':
      return 'reopened';
    default:
      return undefined;
  }
}

export function letters(desk: Desk): Subscription<(typeof TYPES)[number]> {
  const delivery = desk.connect(DeliveryService);

  async function write(
    scope: Scope,
    events: Event[],
  ): Promise<{ emails: Email[]; notifications: StaffNotification[] }> {
    const emails: Email[] = [];
    const notifications: StaffNotification[] = [];
    const [organisation, colleagues, vault] = await Promise.all([
      desk.organisation(scope),
      desk.recentColleagues(scope),
      desk.keyring.vaultOf(scope.organisationId),
    ]);
    const rows = await findCases(
      desk.db,
      scope,
      events.map(({ subjectId }) => subjectId),
    );
    const confirmed = rows.filter((row) => row.emailConfirmed);
    const entries = confirmed.length > 0 ? await entriesOf(desk.db, confirmed) : [];

    for (const event of events) {
      const row = rows.find(({ id }) => id === event.subjectId);
      // It has been deleted since.
      if (!row) continue;
      notifications.push(...notificationsFor(event, row, colleagues));

      const occasion = occasionOf(event);
      const requester = openRequester(vault, row);
      if (!occasion || !requester.email) continue;
      const position = 'position' in event.data ? event.data.position : RECEIPT_POSITION;
      const sealed = entries.find(
        (entry) => entry.caseId === row.id && entry.position === position,
      );
      const entry = sealed && openEntry(vault, sealed);
      emails.push({
        key: event.id,
        trace: event.trace,
        ...letterTo(occasion, { organisation, row, requester, entry }),
      });
    }
    return { emails, notifications };
  }

  return {
    name: 'letters',
    types: TYPES,
    async handle(events) {
      const byOrganisation = [...Map.groupBy(events, (event) => event.organisationId)];
      const written = await Promise.all(
        byOrganisation.map(([id, own]) => write(trustedScope(id), own)),
      );
      await Promise.all([
        ...batches(
          written.flatMap((each) => each.emails),
          200,
        ).map((emails) => delivery.sendEmails({ emails })),
        ...batches(
          written.flatMap((each) => each.notifications),
          200,
        ).map((notifications) => delivery.notifyStaff({ notifications })),
      ]);
    },
  };
}
