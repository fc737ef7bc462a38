import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type {
  CaseKind,
  CaseSummary,
  DashboardService,
  KindSummary,
} from '../../../protos/generated/requests.ts';
import { summarise } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import { countByStatus, total } from '../lists/counts.ts';
import { inState, type CaseFilter } from '../lists/filter.ts';
import { countCases, pageOfCases, talliesOf } from '../lists/queries.ts';
import { loadStatuses } from '../statuses/statuses.ts';

export function dashboardHandlers(desk: Desk): Handlers<typeof DashboardService> {
  const { db } = desk;

  async function soonestDue(
    caller: Caller,
    filter: CaseFilter,
    pageSize: number,
  ): Promise<CaseSummary[]> {
    const sort = { by: 'dueOn', direction: 'asc' } as const;
    return summarise(
      desk,
      caller,
      await pageOfCases(db, scopeOf(caller), filter, sort, { page: 1, pageSize }),
    );
  }

  async function summary(
    caller: Caller,
    kind: CaseKind,
    assigneeId?: string,
  ): Promise<KindSummary> {
    const scope = scopeOf(caller);
    const today = desk.today(caller.timeZone);
    const tallies = await talliesOf(db, scope, kind);
    const openStatuses = (await loadStatuses(db)).all.filter(({ meaning }) => meaning !== 'CLOSED');
    const overdue = { kind, assigneeId, ...inState('OVERDUE', today) };
    return {
      statuses: countByStatus(openStatuses, tallies),
      open: total(tallies, (tally) => tally.isOpen),
      assignedToMe: total(tallies, (tally) => tally.isOpen && tally.assigneeId === caller.userId),
      closed: total(tallies, (tally) => !tally.isOpen),
      closedOnTime: total(tallies, (tally) => tally.onTime),
      dueSoon: await countCases(db, scope, { kind, assigneeId, ...inState('DUE_SOON', today) }),
      overdue: await countCases(db, scope, overdue),
      escalated: await soonestDue(caller, overdue, 10),
      myNext: await soonestDue(
        caller,
        { kind, assigneeId: caller.userId, isOpen: 1, dueFrom: today },
        5,
      ),
    };
  }

  return {
    async getDashboard(_request, caller) {
      const assigneeId = caller.role === 'ORG_ADMIN' ? undefined : caller.userId;
      return {
        assigneeId,
        dpr: await summary(caller, 'RIGHTS_REQUEST', assigneeId),
        grievances: await summary(caller, 'GRIEVANCE', assigneeId),
      };
    },
  };
}
