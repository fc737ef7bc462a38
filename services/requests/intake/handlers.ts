import { forbidden, isProblem } from '../../../platform/errors.ts';
import { parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { trustedScope, type Scope } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { fullName } from '../../../platform/text.ts';
import type {
  CaseKind,
  CaseService,
  IntakeService,
  Receipt,
} from '../../../protos/generated/requests.ts';
import { staffActor } from '../casework/access.ts';
import { kindOf, referenceOf } from '../cases/kinds.ts';
import { defaultAssignee } from '../cases/steps.ts';
import { presentCase } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import { periodFor } from '../settings/periods.ts';
import { readSettings } from '../settings/queries.ts';
import { loadStatuses } from '../statuses/statuses.ts';
import {
  checkDayOfReceipt,
  checkIdentifiers,
  grievance,
  LOGGED,
  rightsRequest,
  type Sent,
} from './input.ts';
import { receive } from './receive.ts';
import { requestPages, type PageFacts } from './request-page.ts';

export function intakeHandlers(desk: Desk): Handlers<typeof IntakeService> {
  const atPage = requestPages(desk);

  /** Nobody is turned away because identity is down. The next round finds the case an owner. */
  async function firstAssignee(scope: Scope): Promise<string> {
    try {
      return defaultAssignee(await desk.recentColleagues(scope))?.id ?? '';
    } catch (error) {
      if (isProblem(error, 'UNAVAILABLE')) return '';
      throw error;
    }
  }

  async function accept(
    kind: CaseKind,
    page: PageFacts,
    sent: Sent,
    caller: Caller,
  ): Promise<Receipt> {
    const { organisation, settings, statuses } = page;
    const { id, timeZone } = organisation;
    const scope = trustedScope(id);
    checkIdentifiers(settings.identifiers, sent.identifiers);

    const emailConfirmed = caller.organisationId === id && caller.email === sent.email;
    const row = await receive(
      desk,
      { scope, timeZone, name: fullName(sent) },
      {
        kind,
        sent,
        settings,
        statuses,
        emailConfirmed,
        channel: 'WEB',
        receivedOn: desk.today(timeZone),
        assigneeId: await firstAssignee(scope),
      },
    );
    return {
      reference: referenceOf(row),
      dueOn: row.dueOn,
      emailConfirmed: emailConfirmed && row.emailConfirmed === 1,
    };
  }

  function submit(kind: CaseKind, key: string, sent: Sent, caller: Caller): Promise<Receipt> {
    return atPage(key, (page) => accept(kind, page, sent, caller));
  }

  return {
    getRequestPage: ({ organisationKey }) =>
      atPage(organisationKey, async ({ organisation, settings, statuses }) => ({
        ...organisation,
        identifiers: settings.identifiers,
        requestPeriod: periodFor('RIGHTS_REQUEST', settings, statuses),
        grievancePeriod: periodFor('GRIEVANCE', settings, statuses),
      })),

    submitRequest: (request, caller) =>
      submit('RIGHTS_REQUEST', request.organisationKey, parse(rightsRequest, request), caller),

    submitGrievance: (request, caller) =>
      submit('GRIEVANCE', request.organisationKey, parse(grievance, request), caller),
  };
}

/** The case goes to whoever logs it. A letter cannot be asked for identifiers, so none is required. */
export function logCaseHandler(desk: Desk): Handlers<typeof CaseService>['logCase'] {
  return async (request, caller) => {
    if (!caller.canEdit) throw forbidden('You may read cases but not log them. Ask an admin.');
    const actor = staffActor(caller);
    const kind = kindOf(request.collection);
    const sent = parse(LOGGED[kind], request);
    const today = desk.today(caller.timeZone);
    const receivedOn = sent.receivedOn || today;
    checkDayOfReceipt(receivedOn, today);

    const { id } = await receive(desk, actor, {
      kind,
      sent,
      receivedOn,
      channel: sent.channel,
      emailConfirmed: false,
      assigneeId: caller.userId,
      settings: await readSettings(desk.db, actor.scope),
      statuses: await loadStatuses(desk.db),
    });
    return presentCase(desk, caller, id);
  };
}
