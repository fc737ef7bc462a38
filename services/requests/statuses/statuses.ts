import { meaningValues, type Meaning } from '../../../protos/generated/requests.ts';
import type { Db, StatusRow } from '../tables.ts';
import { allStatuses } from './queries.ts';

/** All the statuses. The code knows them by meaning, never by name. */
export interface Statuses {
  /** In the order that a case passes through them. */
  all: StatusRow[];
  submitted: StatusRow;
  closed: StatusRow;
  find(id: string): StatusRow | undefined;
  of(row: { statusId: string }): StatusRow;
  /** The oldest active status with this meaning. */
  first(meaning: Meaning): StatusRow | undefined;
}

/** Exactly one status has each of these meanings, and it cannot be removed. */
export function isFixed({ meaning }: Pick<StatusRow, 'meaning'>): boolean {
  return meaning === 'SUBMITTED' || meaning === 'CLOSED';
}

export async function loadStatuses(db: Db): Promise<Statuses> {
  const rows = await allStatuses(db);
  const all = meaningValues.flatMap((meaning) => rows.filter((row) => row.meaning === meaning));
  const find: Statuses['find'] = (id) => all.find((status) => status.id === id);
  const first: Statuses['first'] = (meaning) =>
    all.find((status) => status.meaning === meaning && status.isActive);
  const submitted = first('SUBMITTED') as StatusRow;
  return {
    all,
    submitted,
    closed: first('CLOSED') as StatusRow,
    find,
    first,
    // Between reading a case and its status, the case can move on and the status be deleted.
    of: ({ statusId }) => find(statusId) ?? submitted,
  };
}
