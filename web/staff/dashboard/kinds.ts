import type { Dashboard, KindSummary } from '../../../protos/generated/requests.ts';
import { GRIEVANCES, RIGHTS_REQUESTS, type Collection } from '../cases/collections.ts';
import { ANYONE, ME, type Filters } from '../cases/list/filters.ts';

export interface Kind extends Collection, KindSummary {
  /** Whose cases the overdue and due-soon figures cover, as the list's filter has it. */
  whose: typeof ME | typeof ANYONE;
}

export function kindsOf(dashboard: Dashboard): Kind[] {
  const whose = dashboard.assigneeId ? ME : ANYONE;
  return [RIGHTS_REQUESTS, GRIEVANCES].map((kind) => ({
    ...kind,
    ...dashboard[kind.collection],
    whose,
  }));
}

export function sum(kinds: Kind[], figure: (kind: Kind) => number): number {
  return kinds.reduce((total, kind) => total + figure(kind), 0);
}

/** The list behind a figure. */
export function listOf({ path }: Kind, filters: Partial<Filters> & { sort?: string }): string {
  return `${path}?${new URLSearchParams({ assignee: ANYONE, ...filters })}`;
}
