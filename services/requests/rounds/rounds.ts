/** The regular look at every organisation's open cases. */
import { daysBetween } from '../../../platform/calendar.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import { caseKindValues } from '../../../protos/generated/requests.ts';
import { AUTOMATIC, changeCases, type Actor, type CaseFile } from '../cases/case-file.ts';
import { nextReminder } from '../cases/deadlines.ts';
import { activeColleague } from '../cases/steps.ts';
import type { Desk } from '../desk.ts';
import { handOver } from './handover.ts';
import { holdersOfOpenCases, toRemind } from './queries.ts';

/** After days of downtime this sends one reminder, not one for each that was missed. */
async function remind(file: CaseFile): Promise<void> {
  const { isOpen, remindOn, dueOn } = file.row;
  if (!isOpen || remindOn > file.today) return;
  file.set({ remindOn: nextReminder(dueOn, file.today) });
  await file.emit('requests.CaseReminderDue', { daysLeft: daysBetween(file.today, dueOn) });
}

async function visit(
  desk: Desk,
  actor: Actor,
  holders: string[],
  stopping: AbortSignal,
): Promise<void> {
  // A departure hands over at once. This catches a case that was assigned in the same moment.
  const colleagues = await desk.recentColleagues(actor.scope);
  for (const holder of holders)
    if (!activeColleague(colleagues, holder)) await handOver(desk, actor, holder);

  for (const kind of caseKindValues) {
    for (const ids of await toRemind(desk.db, actor.scope, kind, desk.today(actor.timeZone))) {
      if (!stopping.aborted) await changeCases(desk, actor, ids, remind);
    }
  }
}

export async function makeRounds(desk: Desk, stopping: AbortSignal): Promise<void> {
  const holders = Map.groupBy(await holdersOfOpenCases(desk.db), (row) => row.organisationId);
  const failures: unknown[] = [];
  for (const [organisationId, rows] of holders) {
    if (stopping.aborted) return;
    const scope = trustedScope(organisationId);
    try {
      const { isActive, timeZone } = await desk.organisation(scope);
      const ids = rows.map((row) => row.assigneeId);
      if (isActive) await visit(desk, { scope, timeZone, name: AUTOMATIC }, ids, stopping);
    } catch (error) {
      // One organisation's trouble must not cost the others their reminders.
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}
