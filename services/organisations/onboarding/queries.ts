import {
  changedRow,
  contains,
  countOf,
  pageOf,
  searchKey,
  type Page,
  type Paging,
} from '../../../platform/database/queries.ts';
import { flag } from '../../../platform/database/schema.ts';
import type { Sort } from '../../../platform/input.ts';
import type { Db, OrganisationRow, Tx } from '../tables.ts';

export type ListedOrganisation = OrganisationRow & { industryName: string | null };

export const SORT_COLUMNS = {
  businessName: 'organisations.searchKey',
  industryName: 'industries.searchKey',
  noOfUsers: 'noOfUsers',
  createdAt: 'createdAt',
} as const;

interface Filter extends Paging {
  sort: Sort<keyof typeof SORT_COLUMNS>;
  search?: string;
  industryId?: string;
  isActive?: boolean;
}

function withIndustry(db: Db) {
  return db
    .selectFrom('organisations')
    .leftJoin('industries', 'industries.id', 'industryId')
    .selectAll('organisations')
    .select('industries.name as industryName');
}

function searchKeyOf(row: Omit<OrganisationRow, 'searchKey'>): string {
  return searchKey(row.businessName, row.contactEmail, row.contactPersonName);
}

export function listOrganisations(db: Db, filter: Filter): Promise<Page<ListedOrganisation>> {
  const { sort, search, industryId, isActive } = filter;
  let query = withIndustry(db)
    .orderBy(SORT_COLUMNS[sort.by], sort.direction)
    .orderBy('organisations.id');
  if (search) query = query.where(contains('organisations.searchKey', search));
  if (industryId) query = query.where('industryId', '=', industryId);
  if (isActive !== undefined) query = query.where('organisations.isActive', '=', flag(isActive));
  return pageOf(query, filter);
}

export function findOrganisation(db: Db, id: string): Promise<ListedOrganisation | undefined> {
  return withIndustry(db).where('organisations.id', '=', id).executeTakeFirst();
}

export async function countPlatform(
  db: Db,
): Promise<{ activeOrganisations: number; industries: number }> {
  return {
    activeOrganisations: await countOf(db.selectFrom('organisations').where('isActive', '=', 1)),
    industries: await countOf(db.selectFrom('industries')),
  };
}

export async function insertOrganisation(
  tx: Tx,
  row: Omit<OrganisationRow, 'searchKey'>,
): Promise<void> {
  await tx
    .insertInto('organisations')
    .values({ ...row, searchKey: searchKeyOf(row) })
    .execute();
}

export function updateOrganisation(
  tx: Tx,
  stored: OrganisationRow,
  changes: Partial<OrganisationRow>,
  version: number,
): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('organisations')
      .set({ ...changes, searchKey: searchKeyOf({ ...stored, ...changes }), version: version + 1 })
      .where('id', '=', stored.id)
      .where('version', '=', version),
  );
}
