/** Reaches the database, making it first if it is missing. */
import type { ConnectionPool } from 'mssql';
import { MINUTE } from '../../clock.ts';
import type { Settings } from '../../config.ts';
import { SetupError } from '../../errors.ts';
import { DatabaseUnavailable, SqlServerError, translating } from './errors.ts';
import { LoginRefused, openPool, serverName } from './pool.ts';

interface State {
  state: string;
  /** Whether READ_COMMITTED_SNAPSHOT is on, so that readers and writers never wait for each other. */
  snapshots: boolean;
}

/** Waits for a lock that one replica holds at a time, until its transaction or session ends. */
export function applicationLock(name: string, owner: 'Transaction' | 'Session'): string {
  return `
    declare @granted int;
    exec @granted = sp_getapplock
      @Resource = '${name}', @LockMode = 'Exclusive', @LockOwner = '${owner}', @LockTimeout = -1;
    if @granted < 0 throw 50000, 'The lock was not granted.', 1;`;
}

async function stateOf(pool: ConnectionPool, database: string): Promise<State | undefined> {
  const query = `select state_desc as state, is_read_committed_snapshot_on as snapshots
    from sys.databases where name = @database`;
  const request = pool.request().input('database', database);
  return (await translating(query, () => request.query<State>(query))).recordset[0];
}

/** Undefined unless the database is there and fit for use. */
async function openIfReady(settings: Settings): Promise<ConnectionPool | undefined> {
  let pool: ConnectionPool | undefined;
  let isReady = false;
  try {
    pool = await openPool(settings);
    isReady = (await stateOf(pool, settings.COMPLYARK_SQL_DATABASE))?.snapshots === true;
  } catch (error) {
    // A missing database is refused just as a wrong password is.
    if (!(error instanceof LoginRefused)) throw error;
  } finally {
    if (!isReady) await pool?.close();
  }
  return isReady ? pool : undefined;
}

async function prepare(master: ConnectionPool, settings: Settings): Promise<void> {
  const database = settings.COMPLYARK_SQL_DATABASE;
  const run = (text: string): Promise<unknown> => translating(text, () => master.batch(text));
  const create = `create database [${database}]`;
  const alter = `alter database [${database}] set read_committed_snapshot on`;

  async function runOrExplain(text: string, trouble: string, remedy: string): Promise<void> {
    try {
      await run(text);
    } catch (error) {
      const timedOut = error instanceof DatabaseUnavailable && error.reason.includes('ETIMEOUT');
      if (!(error instanceof SqlServerError || timedOut)) throw error;
      const cause = error instanceof SqlServerError ? `error ${error.number}` : 'it is in use';
      throw new SetupError(
        `${database} on ${serverName(settings)} ${trouble} (${cause}). Have an administrator run: ${remedy}`,
      );
    }
  }

  await run(applicationLock('complyark database', 'Session'));
  if (!(await stateOf(master, database))) {
    await runOrExplain(create, 'is missing and could not be made', `${create}; ${alter}`);
  }
  const { state, snapshots } = (await stateOf(master, database)) ?? {};
  if (state !== 'ONLINE') throw new DatabaseUnavailable(`${database} is ${state}`);
  if (!snapshots) await runOrExplain(alter, 'could not be given snapshot reads', alter);
}

export async function reachDatabase(settings: Settings): Promise<ConnectionPool> {
  const ready = await openIfReady(settings);
  if (ready) return ready;

  // One connection, because the lock belongs to its session.
  const overrides = { database: 'master', requestTimeout: MINUTE, pool: { min: 1, max: 1 } };
  const master = await openPool(settings, overrides);
  try {
    await prepare(master, settings);
  } finally {
    await master.close();
  }
  return openPool(settings);
}
