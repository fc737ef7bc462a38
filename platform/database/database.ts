import type { QueryCreator } from 'kysely';
import type { ColumnKind } from './schema.ts';

/** Runs selects. A transaction will do wherever one is asked for. */
export type Reader<Tables> = Pick<QueryCreator<Tables>, 'selectFrom'>;

export type Transaction<Tables> = Pick<
  QueryCreator<Tables>,
  'selectFrom' | 'insertInto' | 'updateTable' | 'deleteFrom'
>;

/** One service's own tables. */
export interface Database<Tables> extends Reader<Tables> {
  /**
   * The only way to write. It resolves once the change is on disk.
   *
   * `work` awaits its own queries and nothing else: other writers wait for it, so a call to
   * another service, the keyring or a second transaction belongs before it. It may be run again
   * after a deadlock or a duplicate key, so it changes nothing outside the database. It lets the
   * error of a failed query through.
   *
   * On SQL Server transactions overlap, and a read takes no lock. To act on what you read, first
   * write to its row, or repeat the condition in the update.
   */
  transaction<Result>(work: (tx: Transaction<Tables>) => Promise<Result>): Promise<Result>;
}

/** Everything that differs between SQLite and SQL Server, for the platform's own use. */
export interface Connection<Tables> extends Database<Tables> {
  columnType(kind: ColumnKind): string;
  /** What follows the column list of CREATE TABLE. */
  tableOptions: string;
  /** A transaction that may change tables, and that no other replica's migration overlaps. */
  migration(work: (tx: Transaction<Tables>) => Promise<void>): Promise<void>;
  hasTable(tx: Transaction<Tables>, name: string): Promise<boolean>;
  onCommit(listener: () => void): void;
  close(): Promise<void>;
}

/** A unique index refused a row. It never holds the value, which may be personal. */
export class DuplicateKeyError extends Error {}

/** Gives a duplicate key the wording that the caller chooses. */
export async function unlessDuplicate<T>(write: Promise<T>, problem: () => Error): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw error instanceof DuplicateKeyError ? problem() : error;
  }
}
