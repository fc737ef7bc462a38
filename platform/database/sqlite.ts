/** SQLite behind the Database interface. Queries are written as SQL Server takes them. */
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync, type SQLInputValue, type StatementSync } from 'node:sqlite';
import { setTimeout } from 'node:timers/promises';
import {
  FunctionNode,
  Kysely,
  LimitNode,
  OffsetNode,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  sql,
  ValueNode,
  type KyselyPlugin,
  type SelectQueryNode,
} from 'kysely';
import { LRUCache } from 'lru-cache';
import { DuplicateKeyError, type Connection } from './database.ts';
import { plainDriver, type Execute } from './driver.ts';
import { GroupCommit } from './group-commit.ts';

const LOCK_TIME = 10_000;
const BUSY = 5;
const PRIMARY_KEY_VIOLATION = 1555;
const UNIQUE_VIOLATION = 2067;

type SqliteError = Error & { errcode?: number };

/** Spells TOP and FETCH as LIMIT. Were the numbers bound, SQLite would plan the query at every run. */
class Compiler extends SqliteQueryCompiler {
  protected override visitSelectQuery(node: SelectQueryNode): void {
    const rows = node.top?.expression ?? node.fetch?.rowCount.value;
    if (rows === undefined) return super.visitSelectQuery(node);
    const skipped = (node.offset?.offset as ValueNode | undefined)?.value ?? 0;
    super.visitSelectQuery({
      ...node,
      top: undefined,
      fetch: undefined,
      limit: LimitNode.create(ValueNode.createImmediate(Number(rows))),
      offset: OffsetNode.create(ValueNode.createImmediate(Number(skipped))),
    });
  }

  /** Spells CHARINDEX as INSTR, which takes its arguments the other way round. */
  protected override visitFunction(node: FunctionNode): void {
    super.visitFunction(
      node.func === 'charindex' ? FunctionNode.create('instr', node.arguments.toReversed()) : node,
    );
  }
}

/** Statements run synchronously, so callers need not queue for the connection. */
class Adapter extends SqliteAdapter {
  override get supportsMultipleConnections(): boolean {
    return true;
  }
}

function executeOn(file: DatabaseSync): Execute {
  const statements = new LRUCache<string, StatementSync>({
    max: 500,
    memoMethod: (text) => file.prepare(text),
  });
  return async (query) => {
    const statement = statements.memo(query.sql);
    const values = query.parameters as SQLInputValue[];
    if (query.sql.startsWith('select')) return { rows: statement.all(...values) };
    try {
      return { rows: [], numAffectedRows: BigInt(statement.run(...values).changes) };
    } catch (error) {
      const { errcode, message } = error as SqliteError;
      const duplicate = errcode === PRIMARY_KEY_VIOLATION || errcode === UNIQUE_VIOLATION;
      throw duplicate ? new DuplicateKeyError(message) : error;
    }
  };
}

function queriesOn<Tables>(file: DatabaseSync, plugins: KyselyPlugin[]): Kysely<Tables> {
  return new Kysely<Tables>({
    plugins,
    dialect: {
      createDriver: () => plainDriver(executeOn(file)),
      createAdapter: () => new Adapter(),
      createQueryCompiler: () => new Compiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
  });
}

/** When two processes ask at once, SQLite refuses one of them without waiting for the lock. */
async function switchToWriteAheadLog(file: DatabaseSync): Promise<void> {
  const deadline = performance.now() + LOCK_TIME;
  for (;;) {
    try {
      return file.exec('pragma journal_mode = wal');
    } catch (error) {
      const isBusy = ((error as SqliteError).errcode ?? 0) % 256 === BUSY;
      if (!isBusy || performance.now() > deadline) throw error;
      await setTimeout(10);
    }
  }
}

export async function openSqlite<Tables>(
  file: string,
  plugins: KyselyPlugin[] = [],
): Promise<Connection<Tables>> {
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  const writing = new DatabaseSync(file, { timeout: LOCK_TIME });
  await switchToWriteAheadLog(writing);
  writing.exec(`
    pragma synchronous = full;
    pragma temp_store = memory;
    pragma cache_size = -12000;
    pragma wal_autocheckpoint = 8000;
  `);
  // A second connection, so that nobody reads a change before it is committed.
  const reading = new DatabaseSync(file, { timeout: LOCK_TIME, readOnly: true });
  reading.exec('pragma cache_size = -24000');

  const writer = queriesOn<Tables>(writing, plugins);
  const reader = queriesOn<Tables>(reading, plugins);
  const commits = new GroupCommit(writing);

  return {
    selectFrom: reader.selectFrom.bind(reader),
    transaction: (work) => commits.run(() => work(writer)),
    migration: (work) => commits.run(() => work(writer)),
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
