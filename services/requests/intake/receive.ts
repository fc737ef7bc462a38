/** How a case begins, whichever way it came. */
import { DAY, instant } from '../../../platform/clock.ts';
import { flag } from '../../../platform/database/schema.ts';
import { invalid } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import type { CaseKind, Channel } from '../../../protos/generated/requests.ts';
import type { Actor } from '../cases/case-file.ts';
import { dueDate, nextReminder } from '../cases/deadlines.ts';
import { sequenceOf } from '../cases/kinds.ts';
import { insertCase, insertEntry } from '../cases/queries.ts';
import { RECEIPT_POSITION, sealEntry } from '../cases/sealed.ts';
import type { Desk } from '../desk.ts';
import { insertTerms } from '../search/queries.ts';
import { contactTerms, emailHash, termsOf } from '../search/terms.ts';
import { periodFor } from '../settings/periods.ts';
import type { OwnSettings } from '../settings/queries.ts';
import type { Statuses } from '../statuses/statuses.ts';
import type { CaseRow } from '../tables.ts';
import type { Sent } from './input.ts';
import { findLikelyOriginal, findRepeated, takeNumber } from './queries.ts';

/** For this long, sending the same thing again gives the case that it already made. */
const REPEAT_WINDOW = DAY;

export interface Arrival {
  kind: CaseKind;
  channel: Channel;
  sent: Sent;
  receivedOn: string;
  emailConfirmed: boolean;
  assigneeId: string;
  settings: OwnSettings;
  statuses: Statuses;
}

/** Thrown to undo the transaction, which gives the reference number back. */
class Repeated extends Error {
  readonly original: CaseRow;

  constructor(original: CaseRow) {
    super();
    this.original = original;
  }
}

export async function receive(desk: Desk, actor: Actor, arrival: Arrival): Promise<CaseRow> {
  const { scope } = actor;
  const { kind, channel, sent, receivedOn, emailConfirmed, assigneeId, statuses } = arrival;
  const { firstName, lastName, email, phone, requestType = '', nominees = [] } = sent;
  if (nominees.length > 0 && requestType !== 'NOMINATION') {
    throw invalid('nominees', 'Nominees can be named only in a nomination.');
  }

  const vault = await desk.keyring.vaultOf(scope.organisationId);
  const fingerprint = vault.hash(JSON.stringify([kind, sent]));
  const files = await desk.claimFiles(scope, sent.fileIds, fingerprint);

  const id = newId();
  const at = instant(desk.clock);
  const year = Number(receivedOn.slice(0, 4));
  const dueOn = dueDate(receivedOn, periodFor(kind, arrival.settings, statuses));
  const requester = { firstName, lastName, email, phone };
  const identifiers = sent.identifiers.filter(({ value }) => value);
  const unnumbered = {
    id,
    organisationId: scope.organisationId,
    kind,
    requestType,
    channel,
    requester: vault.seal(requester, id),
    emailHash: emailHash(vault, email),
    emailConfirmed: flag(emailConfirmed),
    fingerprint,
    statusId: statuses.submitted.id,
    statusSince: receivedOn,
    assigneeId,
    isOpen: 1,
    onTime: 0,
    receivedOn,
    dueOn,
    remindOn: nextReminder(dueOn, receivedOn),
    createdAt: at,
    updatedAt: at,
    version: 1,
  } as const;
  const receipt = sealEntry(
    vault,
    { caseId: id, position: RECEIPT_POSITION, step: 'RECEIVED', at },
    { actorName: actor.name, text: sent.comment, identifiers, nominees, files },
  );

  const contacts = contactTerms(vault, requester);

  try {
    return await desk.db.transaction(async (tx) => {
      const sequence = sequenceOf(year, await takeNumber(tx, scope, kind, year));
      const original = await findLikelyOriginal(tx, scope, unnumbered, contacts);
      // A repeat has an original, unless it came with no email or phone to find one by.
      if (original || contacts.length === 0) {
        const repeated = await findRepeated(
          tx,
          scope,
          unnumbered,
          instant(desk.clock, -REPEAT_WINDOW),
        );
        if (repeated) throw new Repeated(repeated);
      }

      const row = { ...unnumbered, sequence, likelyDuplicateOf: original ?? '' };
      await insertCase(tx, row);
      await insertEntry(tx, receipt);
      await insertTerms(tx, row, termsOf(vault, requester, identifiers));
      await desk.outbox.add(tx, scope, 'requests.CaseReceived', id, {
        kind,
        channel,
        assigneeId,
        emailConfirmed,
      });
      return row;
    });
  } catch (error) {
    if (error instanceof Repeated) return error.original;
    throw error;
  }
}
