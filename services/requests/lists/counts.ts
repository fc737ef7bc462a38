import type { StatusCount } from '../../../protos/generated/requests.ts';
import type { StatusRow } from '../tables.ts';
import type { Tally } from './queries.ts';

export function total(tallies: Tally[], counts: (tally: Tally) => unknown): number {
  return tallies.filter(counts).reduce((sum, { cases }) => sum + cases, 0);
}

/** An inactive status shows for as long as cases are in it. */
export function countByStatus(statuses: StatusRow[], tallies: Tally[]): StatusCount[] {
  return statuses.flatMap(({ id, name, meaning, isActive }) => {
    const count = total(tallies, ({ statusId }) => statusId === id);
    return isActive || count > 0 ? [{ statusId: id, name, meaning, count }] : [];
  });
}
