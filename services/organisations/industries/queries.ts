import {
  changedRow,
  contains,
  pageOf,
  searchKey,
  type Page,
  type Paging,
} from '../../../platform/database/queries.ts';
import { flag } from '../../../platform/database/schema.ts';
import type { Sort } from '../../../platform/input.ts';
import type { Db, IndustryRow, Tx } from '../tables.ts';

export type CountedIndustry = IndustryRow & { organisationCount: number | null };

interface Filter extends Paging {
  search: string;
  sort: Sort<'name'>;
  isActive?: boolean;
}

function counted(db: Db) {
  return db
    .selectFrom('industries')
    .selectAll()
    .select((eb) =>
      eb
        .selectFrom('organisations')
        .select(eb.fn.countAll<number>().as('count'))
        .whereRef('organisations.industryId', '=', 'industries.id')
        .as('organisationCount'),
    );
}

export function listIndustries(db: Db, filter: Filter): Promise<Page<CountedIndustry>> {
  let query = counted(db).orderBy('searchKey', filter.sort.direction);
  if (filter.search) query = query.where(contains('searchKey', filter.search));
  if (filter.isActive !== undefined) query = query.where('isActive', '=', flag(filter.isActive));
  return pageOf(query, filter);
}

export function findIndustry(db: Db, id: string): Promise<CountedIndustry | undefined> {
  return counted(db).where('id', '=', id).executeTakeFirst();
}

/** Writes before it reads, so that deleting an industry and choosing it take turns. */
export async function lockIndustry(tx: Tx, id: string): Promise<CountedIndustry | undefined> {
  await tx
    .updateTable('industries')
    .set((eb) => ({ version: eb.ref('version') }))
    .where('id', '=', id)
    .execute();
  return findIndustry(tx, id);
}

export async function insertIndustry(tx: Tx, id: string, name: string): Promise<void> {
  await tx
    .insertInto('industries')
    .values({ id, name, searchKey: searchKey(name), isActive: 1, version: 1 })
    .execute();
}

export function updateIndustry(
  tx: Tx,
  { id, name, isActive, version }: IndustryRow,
): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('industries')
      .set({ name, searchKey: searchKey(name), isActive, version: version + 1 })
      .where('id', '=', id)
      .where('version', '=', version),
  );
}

export async function deleteIndustry(tx: Tx, id: string): Promise<void> {
  await tx.deleteFrom('industries').where('id', '=', id).execute();
}
