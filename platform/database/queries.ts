/** Pieces that every service's queries share. */
import {
  expressionBuilder,
  sql,
  type Expression,
  type SelectQueryBuilder,
  type SqlBool,
  type UpdateResult,
} from 'kysely';
import { fold } from '../text.ts';

export interface Paging {
  page: number;
  pageSize: number;
}

export interface Page<Item> {
  items: Item[];
  total: number;
}

/** The query must be ordered, ending on a unique column, or its pages would overlap. */
export function onePage<Tables, Name extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, Name, Row>,
  { page, pageSize }: Paging,
): SelectQueryBuilder<Tables, Name, Row> {
  return query.offset((page - 1) * pageSize).fetch(pageSize);
}

export function rowsOfPage<Tables, Name extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, Name, Row>,
  paging: Paging,
): Promise<Row[]> {
  return onePage(query, paging).execute() as Promise<Row[]>;
}

export async function countOf<Tables, Name extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, Name, Row>,
): Promise<number> {
  const row = await query
    .clearSelect()
    .clearOrderBy()
    .select((eb) => eb.fn.countAll().as('total'))
    .executeTakeFirstOrThrow();
  return Number((row as { total: unknown }).total);
}

export async function pageOf<Tables, Name extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, Name, Row>,
  paging: Paging,
): Promise<Page<Row>> {
  return { items: await rowsOfPage(query, paging), total: await countOf(query) };
}

/** Matches part of a column that was stored through `searchKey`. No character is a wildcard. */
export function contains(column: string, search: string): Expression<SqlBool> {
  const part = fold(search);
  // SQL Server finds the empty text nowhere.
  if (!part) return sql<SqlBool>`1 = 1`;
  const eb = expressionBuilder();
  return eb(eb.fn('charindex', [eb.val(part), sql.ref(column)]), '>', eb.lit(0));
}

/** What to store in a `text(400)` column for `contains`, for sorting, or to keep names unique. */
export function searchKey(...parts: string[]): string {
  return fold(parts.join(' ')).slice(0, 400).toWellFormed();
}

/** Whether an update found its row. With the version in its WHERE, false means a stale edit. */
export async function changedRow(update: {
  executeTakeFirstOrThrow(): Promise<UpdateResult>;
}): Promise<boolean> {
  return (await update.executeTakeFirstOrThrow()).numUpdatedRows > 0n;
}

/** Splits rows or ids so that one statement stays under SQL Server's limit on parameters. */
export function batches<Item>(items: Item[], size = 100): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
