import { changedRow } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { CaseKind } from '../../../protos/generated/requests.ts';
import type { CaseRow, Db, Tx } from '../tables.ts';

/** The counter's row stays locked until the transaction ends, so receipts take turns from here. */
export async function takeNumber(
  tx: Tx,
  { organisationId }: Scope,
  kind: CaseKind,
  year: number,
): Promise<number> {
  const counter = { organisationId, kind, year };
  const update = tx
    .updateTable('counters')
    .set((eb) => ({ last: eb('last', '+', 1) }))
    .where((eb) => eb.and(counter));
  if (!(await changedRow(update)))
    await tx
      .insertInto('counters')
      .values({ ...counter, last: 1, edits: 0 })
      .execute();
  const { last } = await tx
    .selectFrom('counters')
    .select('last')
    .where((eb) => eb.and(counter))
    .executeTakeFirstOrThrow();
  return last;
}

/** An open case with the very same content, made since the given time. */
export async function findRepeated(
  db: Db,
  scope: Scope,
  { emailHash, fingerprint }: Pick<CaseRow, 'emailHash' | 'fingerprint'>,
  since: string,
): Promise<CaseRow | undefined> {
  const rows = await db
    .selectFrom('cases')
    .selectAll()
    .where('emailHash', '=', emailHash)
    .where('fingerprint', '=', fingerprint)
    .execute();
  return rows.find(
    (row) => row.organisationId === scope.organisationId && row.isOpen && row.createdAt >= since,
  );
}

/** An open case that asks the same of the organisation, from the same email or phone. */
export async function findLikelyOriginal(
  db: Db,
  scope: Scope,
  { kind, requestType }: Pick<CaseRow, 'kind' | 'requestType'>,
  contactTerms: string[],
): Promise<string | undefined> {
  if (contactTerms.length === 0) return undefined;
  const row = await db
    .selectFrom('caseTerms')
    .select('caseId')
    .where('term', 'in', contactTerms)
    .where('kind', '=', kind)
    .where((eb) =>
      eb.exists(
        eb
          .selectFrom('cases')
          .select('id')
          .whereRef('id', '=', 'caseId')
          .where((inner) =>
            inner.and({ organisationId: scope.organisationId, requestType, isOpen: 1 }),
          ),
      ),
    )
    .orderBy('term')
    .orderBy('caseId')
    .top(1)
    .executeTakeFirst();
  return row?.caseId;
}
