/** Tables as migrations describe them, in terms that both databases share. */
import { sql, type Kysely } from 'kysely';
import type { Connection, Transaction } from './database.ts';

/** `id` is a UUID, `flag` is 0 or 1, `instant` is UTC ISO 8601 and `day` is YYYY-MM-DD. */
export type ColumnKind = 'id' | 'int' | 'flag' | 'instant' | 'day' | 'longText' | `text(${number})`;

/** A trailing `?` allows null. */
export type Column = ColumnKind | `${ColumnKind}?`;

export type Flag = 0 | 1;

export function flag(value: boolean): Flag {
  return value ? 1 : 0;
}

export interface TableShape<Name extends string = string> {
  columns: Record<Name, Column>;
  /** Rows are stored in this order. */
  primaryKey: NoInfer<Name>[];
  unique?: NoInfer<Name>[][];
  indexes?: NoInfer<Name>[][];
}

export function kindOf(column: Column): ColumnKind {
  return column.replace('?', '') as ColumnKind;
}

/** The most characters that a column holds: Infinity for long text and 0 for a number. */
export function widthOf(column: Column): number {
  const kind = kindOf(column);
  const fixed: Record<string, number> = { id: 36, instant: 24, day: 10, longText: Infinity };
  return fixed[kind] ?? Number(/\d+/.exec(kind)?.[0] ?? 0);
}

export interface SchemaGuard {
  checkColumns(table: string, columns: Record<string, Column>): void;
  checkIndex(table: string, columns: string[], kind: IndexKind): void;
}

export type IndexKind = 'primary' | 'unique' | 'plain';

export class Schema<Tables> {
  readonly #tx: Kysely<Tables>;
  readonly #connection: Connection<Tables>;
  readonly #guard: SchemaGuard | undefined;

  constructor(connection: Connection<Tables>, tx: Transaction<Tables>, guard?: SchemaGuard) {
    this.#connection = connection;
    this.#tx = tx as Kysely<Tables>;
    this.#guard = guard;
  }

  async createTable<Name extends string>(name: string, shape: TableShape<Name>): Promise<void> {
    this.#guard?.checkColumns(name, shape.columns);
    this.#guard?.checkIndex(name, shape.primaryKey, 'primary');
    let table = this.#tx.schema.createTable(name);
    for (const [column, type] of Object.entries<Column>(shape.columns)) {
      table = table.addColumn(
        column,
        sql.raw(this.#connection.columnType(kindOf(type))),
        (added) => (type.endsWith('?') ? added : added.notNull()),
      );
    }
    await table
      .addPrimaryKeyConstraint(`${name}_pk`, shape.primaryKey as never[])
      .modifyEnd(sql.raw(this.#connection.tableOptions))
      .execute();
    for (const columns of shape.unique ?? []) await this.createIndex(name, columns, 'unique');
    for (const columns of shape.indexes ?? []) await this.createIndex(name, columns);
  }

  async createIndex(table: string, columns: string[], kind: IndexKind = 'plain'): Promise<void> {
    this.#guard?.checkIndex(table, columns, kind);
    const name = [table, ...columns].join('_').slice(0, 128);
    const index = this.#tx.schema.createIndex(name).on(table).columns(columns);
    await (kind === 'unique' ? index.unique() : index).execute();
  }
}
