import type { StatusCount } from '../../../protos/generated/requests.ts';
import type { StatusRow, TallyRow } from '../tables.ts';

export function total(tallies: TallyRow[], counts: (tally: TallyRow) => unknown): number {
  return tallies.filter(counts).reduce((sum, { cases }) => sum + cases, 0);
}

/** An inactive status shows for as long as cases are in it. */
export function countByStatus(statuses: StatusRow[], tallies: TallyRow[]): StatusCount[] {
  return statuses.flatMap(({ id, name, meaning, isActive }) => {
    const count = total(tallies, ({ statusId }) => statusId === id);
    return isActive || count > 0 ? [{ statusId: id, name, meaning, count }] : [];
  });
}
