/** The regular look at every organisation's open cases. */
import { daysBetween } from '../../../platform/calendar.ts';
import { MINUTE } from '../../../platform/clock.ts';
import type { JobPlan } from '../../../platform/jobs/job.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { Gauge } from '../../../platform/telemetry/metrics.ts';
import { caseKindValues } from '../../../protos/generated/requests.ts';
import { AUTOMATIC, changeCases, type Actor, type CaseFile } from '../cases/case-file.ts';
import { nextReminder } from '../cases/deadlines.ts';
import { activeColleague } from '../cases/steps.ts';
import type { Desk } from '../desk.ts';
import { inState } from '../lists/filter.ts';
import { countCases } from '../lists/queries.ts';
import { handOver } from './handover.ts';
import { holdersOfOpenCases, toRemind } from './queries.ts';

const EVERY = 15 * MINUTE;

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

function countOverdue(desk: Desk, { scope, timeZone }: Actor): Promise<number[]> {
  const overdue = inState('OVERDUE', desk.today(timeZone));
  return Promise.all(
    caseKindValues.map((kind) => countCases(desk.db, scope, { kind, ...overdue })),
  );
}

/** Resolves to the number of overdue cases on the platform. */
async function makeRound(desk: Desk, stopping: AbortSignal): Promise<number> {
  const holders = Map.groupBy(await holdersOfOpenCases(desk.db), (row) => row.organisationId);
  const failures: unknown[] = [];
  let overdue = 0;
  for (const [organisationId, rows] of holders) {
    if (stopping.aborted) break;
    const scope = trustedScope(organisationId);
    try {
      const { isActive, timeZone } = await desk.organisation(scope);
      if (!isActive) continue;
      const actor = { scope, timeZone, name: AUTOMATIC };
      await visit(
        desk,
        actor,
        rows.map((row) => row.assigneeId),
        stopping,
      );
      for (const count of await countOverdue(desk, actor)) overdue += count;
    } catch (error) {
      // One organisation's trouble must not cost the others their reminders.
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  return overdue;
}

export function rounds(desk: Desk): { job: JobPlan; overdueGauge: Gauge } {
  let latest = { overdue: 0, at: -Infinity };
  return {
    job: {
      name: 'rounds',
      every: EVERY,
      async run(stopping) {
        latest = { overdue: await makeRound(desk, stopping), at: performance.now() };
      },
    },
    overdueGauge: {
      name: 'complyark.cases.overdue',
      description: 'Open cases past their due date, at the last round.',
      unit: '{case}',
      // Only the replica that makes the rounds has a figure.
      read: async () => (performance.now() - latest.at < 2 * EVERY ? latest.overdue : undefined),
    },
  };
}
