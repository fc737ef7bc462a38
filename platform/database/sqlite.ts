/** SQLite behind the Database interface. Queries are written as SQL Server takes them. */
import { DatabaseSync, type SQLInputValue, type StatementSync } from 'node:sqlite';
import {
  Kysely,
  LimitNode,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  sql,
  ValueNode,
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type KyselyPlugin,
  type QueryResult,
  type SelectQueryNode,
} from 'kysely';
import { LRUCache } from 'lru-cache';
import { DuplicateKeyError, type Connection } from './database.ts';
import { GroupCommit } from './group-commit.ts';

const PRIMARY_KEY_VIOLATION = 1555;
const UNIQUE_VIOLATION = 2067;

/** Spells TOP and FETCH as LIMIT. */
class Compiler extends SqliteQueryCompiler {
  protected override visitSelectQuery(node: SelectQueryNode): void {
    const rows = node.top ? ValueNode.createImmediate(node.top.expression) : node.fetch?.rowCount;
    super.visitSelectQuery(
      rows ? { ...node, top: undefined, fetch: undefined, limit: LimitNode.create(rows) } : node,
    );
  }
}

/** Statements run synchronously, so callers need not queue for the connection. */
class Adapter extends SqliteAdapter {
  override get supportsMultipleConnections(): boolean {
    return true;
  }
}

function connectionTo(file: DatabaseSync): DatabaseConnection {
  const statements = new LRUCache<string, StatementSync>({
    max: 500,
    memoMethod: (text) => file.prepare(text),
  });
  return {
    async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
      const statement = statements.memo(query.sql);
      const values = query.parameters as SQLInputValue[];
      if (query.sql.startsWith('select')) return { rows: statement.all(...values) as Row[] };
      try {
        return { rows: [], numAffectedRows: BigInt(statement.run(...values).changes) };
      } catch (error) {
        const { errcode, message } = error as Error & { errcode?: number };
        const duplicate = errcode === PRIMARY_KEY_VIOLATION || errcode === UNIQUE_VIOLATION;
        throw duplicate ? new DuplicateKeyError(message) : error;
      }
    },
    streamQuery() {
      throw new Error('Read long results a page at a time.');
    },
  };
}

function queriesOn<Tables>(file: DatabaseSync, plugins: KyselyPlugin[]): Kysely<Tables> {
  const connection = connectionTo(file);
  const nothing = async (): Promise<void> => {};
  const refuse = (): Promise<void> => Promise.reject(new Error('Use Database.transaction.'));
  const driver: Driver = {
    init: nothing,
    acquireConnection: async () => connection,
    releaseConnection: nothing,
    beginTransaction: refuse,
    commitTransaction: refuse,
    rollbackTransaction: refuse,
    destroy: nothing,
  };
  return new Kysely<Tables>({
    plugins,
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new Adapter(),
      createQueryCompiler: () => new Compiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
  });
}

export function openSqlite<Tables>(file: string, plugins: KyselyPlugin[] = []): Connection<Tables> {
  const writing = new DatabaseSync(file, { timeout: 10_000 });
  writing.exec(`
    pragma journal_mode = wal;
    pragma synchronous = full;
    pragma temp_store = memory;
    pragma cache_size = -16000;
    pragma wal_autocheckpoint = 8000;
  `);
  // A second connection, so that nobody reads a change before it is committed.
  const reading = new DatabaseSync(file, { timeout: 10_000, readOnly: true });
  reading.exec('pragma cache_size = -32000');

  const writer = queriesOn<Tables>(writing, plugins);
  const reader = queriesOn<Tables>(reading, plugins);
  const commits = new GroupCommit(writing);

  return {
    selectFrom: reader.selectFrom.bind(reader),
    transaction: (work) => commits.run(() => work(writer)),
    onCommit: (listener) => commits.onCommit(listener),
    columnType: (kind) => (kind === 'int' || kind === 'flag' ? 'integer' : 'text'),
    tableOptions: 'strict, without rowid',
    async hasTable(_tx, name) {
      const query = sql`select name from sqlite_schema where type = 'table' and name = ${name}`;
      return (await query.execute(writer)).rows.length > 0;
    },
    async close() {
      await commits.idle();
      reading.close();
      writing.close();
    },
  };
}
