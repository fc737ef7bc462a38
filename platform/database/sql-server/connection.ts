/** SQL Server behind the Database interface, with a schema for each service. */
import { setTimeout } from 'node:timers/promises';
import { sql, type Kysely, type KyselyPlugin } from 'kysely';
import type { ConnectionPool, Transaction } from 'mssql';
import { MINUTE, SECOND } from '../../clock.ts';
import type { Settings } from '../../config.ts';
import { SetupError } from '../../errors.ts';
import { createLogger, type Logger } from '../../log.ts';
import type { Connection } from '../database.ts';
import { columnType } from './compiler.ts';
import { execute, queriesIn } from './driver.ts';
import { DatabaseUnavailable, SqlServerError } from './errors.ts';
import { MIGRATION_TIME, serverName } from './pool.ts';
import { applicationLock, reachDatabase } from './provision.ts';
import { retrying, transact } from './transactions.ts';

const START_TIME = 2 * MINUTE;
const PERMISSION_DENIED = [229, 262, 1088, 2760, 15247];

/** A server that starts together with us takes longer than we do. */
export async function awaitDatabase(
  settings: Settings,
  log: Logger,
  patience = START_TIME,
): Promise<ConnectionPool> {
  const deadline = performance.now() + patience;
  for (let attempt = 1; ; attempt++) {
    try {
      return await reachDatabase(settings);
    } catch (error) {
      if (!(error instanceof DatabaseUnavailable)) throw error;
      if (performance.now() >= deadline) {
        throw new SetupError(
          `${serverName(settings)} is not available (${error.reason}). Check COMPLYARK_SQL_HOST and COMPLYARK_SQL_PORT.`,
        );
      }
      if (attempt === 1) log.warn({ reason: error.reason }, 'waiting for SQL Server');
      await setTimeout(SECOND);
    }
  }
}

/** Retries, and logs when an outage begins and ends: callers are only told to try again. */
function watched(log: Logger): typeof retrying {
  let isDown = false;
  return async (attempt) => {
    try {
      const result = await retrying(attempt);
      if (isDown) log.info('SQL Server is available again');
      isDown = false;
      return result;
    } catch (error) {
      if (error instanceof DatabaseUnavailable && !isDown) {
        log.warn({ reason: error.reason }, 'SQL Server is not available');
        isDown = true;
      }
      throw error;
    }
  };
}

/** One lock for every service, since changes to the catalogue can deadlock across schemas. */
async function claimSchema<Tables>(tx: Kysely<Tables>, schema: string): Promise<void> {
  await sql.raw(applicationLock('complyark migrations', 'Transaction')).execute(tx);
  const { rows } = await sql`select name from sys.schemas where name = ${schema}`.execute(tx);
  if (rows.length === 0) await tx.schema.createSchema(schema).execute();
}

export async function openSqlServer<Tables>(
  schema: string,
  settings: Settings,
  plugins: KyselyPlugin[] = [],
): Promise<Connection<Tables>> {
  const log = createLogger(settings.COMPLYARK_LOG_LEVEL).child({ service: schema });
  const pool = await awaitDatabase(settings, log);
  const persist = watched(log);
  const listeners: (() => void)[] = [];
  const reader = queriesIn<Tables>(
    schema,
    (query) => persist(() => execute(pool.request(), query)),
    plugins,
  );

  async function transaction<Result>(
    work: (tx: Kysely<Tables>) => Promise<Result>,
    limits?: { requestTimeout: number },
  ): Promise<Result> {
    // The package's types lack the argument.
    const begin = pool.transaction.bind(pool) as (given: typeof limits) => Transaction;
    const result = await persist(() =>
      transact(begin(limits), (run) => work(queriesIn(schema, run, plugins))),
    );
    for (const listener of listeners) listener();
    return result;
  }

  return {
    selectFrom: reader.selectFrom.bind(reader),
    transaction: (work) => transaction(work),
    onCommit: (listener) => void listeners.push(listener),
    columnType,
    tableOptions: '',
    async migration(work) {
      const claimed = async (tx: Kysely<Tables>): Promise<void> => {
        await claimSchema(tx, schema);
        await work(tx);
      };
      await transaction(claimed, { requestTimeout: MIGRATION_TIME }).catch((error: unknown) => {
        if (!(error instanceof SqlServerError && PERMISSION_DENIED.includes(error.number ?? 0)))
          throw error;
        throw new SetupError(
          `COMPLYARK_SQL_USER may not make tables in ${settings.COMPLYARK_SQL_DATABASE} (error ${error.number}). Add it to the role db_owner.`,
        );
      });
    },
    async hasTable(tx, name) {
      const query = sql`select name from sys.tables
        where schema_id = schema_id(${schema}) and name = ${name}`;
      return (await query.execute(tx as Kysely<Tables>)).rows.length > 0;
    },
    async close() {
      await pool.close();
    },
  };
}
