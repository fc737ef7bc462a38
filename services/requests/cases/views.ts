/** Cases as staff see them. */
import { addDays, daysBetween } from '../../../platform/calendar.ts';
import { found } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { Case, CaseSummary, Closure } from '../../../protos/generated/requests.ts';
import type { Desk } from '../desk.ts';
import { loadStatuses } from '../statuses/statuses.ts';
import type { CaseRow } from '../tables.ts';
import { referenceOf } from './kinds.ts';
import { abilities } from './policy.ts';
import { entriesOf, findCase } from './queries.ts';
import { openEntry, recallRequester, submissionOf, type Entry, type Requester } from './sealed.ts';
import { nameOf } from './steps.ts';

export const SUMMARY_COLUMNS = [
  'id',
  'kind',
  'sequence',
  'requestType',
  'requester',
  'emailConfirmed',
  'likelyDuplicateOf',
  'statusId',
  'assigneeId',
  'isOpen',
  'receivedOn',
  'dueOn',
  'updatedAt',
] as const;

export type SummaryRow = Pick<CaseRow, (typeof SUMMARY_COLUMNS)[number]>;

export async function summarise(
  desk: Desk,
  caller: Caller,
  rows: SummaryRow[],
): Promise<(CaseSummary & Requester)[]> {
  const scope = scopeOf(caller);
  const vault = await desk.keyring.vaultOf(scope.organisationId);
  const statuses = await loadStatuses(desk.db);
  const today = desk.today(caller.timeZone);
  const recent = await desk.recentColleagues(scope);
  const hasNewcomer = rows.some(
    (row) => row.isOpen && !recent.some(({ id }) => id === row.assigneeId),
  );
  const colleagues = hasNewcomer ? await desk.colleagues(scope) : recent;

  return rows.map((row) => {
    const { firstName, lastName, email, phone } = recallRequester(vault, row);
    const status = statuses.of(row);
    return {
      id: row.id,
      reference: referenceOf(row),
      firstName,
      lastName,
      email,
      phone,
      emailConfirmed: row.emailConfirmed === 1,
      requestType: row.requestType || undefined,
      statusId: row.statusId,
      statusName: status.name,
      statusMeaning: status.meaning,
      assigneeId: row.assigneeId,
      assigneeName: nameOf(colleagues, row.assigneeId),
      receivedOn: row.receivedOn,
      dueOn: row.dueOn,
      daysLeft: row.isOpen ? daysBetween(today, row.dueOn) : undefined,
      updatedAt: row.updatedAt,
      likelyDuplicate: row.likelyDuplicateOf !== '',
    };
  });
}

export function closureOf(row: CaseRow, history: Entry[]): Closure | undefined {
  const closing = history.findLast(({ step }) => step === 'CLOSED');
  if (row.isOpen || !closing?.outcome) return undefined;
  return {
    outcome: closing.outcome,
    comment: closing.text,
    closedAt: closing.at,
    onTime: row.onTime === 1,
  };
}

export async function historyOf(desk: Desk, row: CaseRow): Promise<Entry[]> {
  const vault = await desk.keyring.vaultOf(row.organisationId);
  return (await entriesOf(desk.db, [row])).map((entry) => openEntry(vault, entry));
}

export async function presentCase(desk: Desk, caller: Caller, id: string): Promise<Case> {
  const scope = scopeOf(caller);
  const row = found(await findCase(desk.db, scope, id), 'case');
  const summary = found((await summarise(desk, caller, [row]))[0], 'case');
  const history = await historyOf(desk, row);
  const { meaning, slaDays } = (await loadStatuses(desk.db)).of(row);
  const hasTarget = row.isOpen && meaning !== 'SUBMITTED' && slaDays > 0;
  const original = row.likelyDuplicateOf && (await findCase(desk.db, scope, row.likelyDuplicateOf));

  return {
    ...row,
    ...summary,
    requestType: summary.requestType,
    submission: submissionOf(summary, history[0]),
    statusTargetOn: hasTarget ? addDays(row.statusSince, slaDays) : undefined,
    closure: closureOf(row, history),
    likelyDuplicateOf: original ? { id: original.id, reference: referenceOf(original) } : undefined,
    history,
    can: abilities(caller, row),
  };
}
