import { addDays } from '../../../platform/calendar.ts';
import { batches } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import { FIRST_REMINDER_DAYS } from '../cases/deadlines.ts';
import type { Db, TallyRow } from '../tables.ts';

/** Small enough that other writers hardly wait. */
const BATCH = 50;

/** Who holds open cases, across every organisation. */
export function holdersOfOpenCases(
  db: Db,
): Promise<Pick<TallyRow, 'organisationId' | 'assigneeId'>[]> {
  return db
    .selectFrom('caseTallies')
    .select(['organisationId', 'assigneeId'])
    .distinct()
    .where('isOpen', '=', 1)

    .execute();
}

function openCases(db: Db, scope: Scope, kind: CaseKind) {
  return db
    .selectFrom('cases')
    .select('id')
    .where('organisationId', '=', scope.organisationId)
    .where('kind', '=', kind)
    .where('isOpen', '=', 1);
}

export async function heldBy(
  db: Db,
  scope: Scope,
  kind: CaseKind,
  assigneeId: string,
): Promise<string[][]> {
  const rows = await openCases(db, scope, kind).where('assigneeId', '=', assigneeId).execute();
  return batches(
    rows.map(({ id }) => id),
    BATCH,
  );
}

export async function toRemind(
  db: Db,
  scope: Scope,
  kind: CaseKind,
  today: string,
): Promise<string[][]> {
  const rows = await openCases(db, scope, kind)
    .where('dueOn', '<=', addDays(today, FIRST_REMINDER_DAYS))
    .where('remindOn', '<=', today)
    .execute();
  return batches(
    rows.map(({ id }) => id),
    BATCH,
  );
}
