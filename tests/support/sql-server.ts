/** The SQL Server that COMPLYARK_SQL_* names in the environment, for tests to run on. */
import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { readSettings } from '../../platform/config.ts';

const CONNECTION = /^COMPLYARK_SQL_(HOST|PORT|USER|PASSWORD|TLS|CA_FILE|POOL_SIZE)$/;

/** Empty when no server is named. */
export const SQL_SERVER = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => process.env.COMPLYARK_SQL_HOST && CONNECTION.test(name),
  ),
) as Record<string, string>;

/** For a run to say what it ran on. */
export const DATABASE_UNDER_TEST = SQL_SERVER.COMPLYARK_SQL_HOST
  ? `SQL Server at ${SQL_SERVER.COMPLYARK_SQL_HOST}:${SQL_SERVER.COMPLYARK_SQL_PORT ?? 1433}`
  : 'SQLite, as COMPLYARK_SQL_HOST is not set';

/** Runs a batch as the named user, in `master` unless told otherwise. */
export async function administer(batch: string, database = 'master') {
  const { openPool } = await import('../../platform/database/sql-server/pool.ts');
  const pool = await openPool(readSettings(SQL_SERVER), { database, requestTimeout: 60_000 });
  try {
    return (await pool.batch(batch)).recordset;
  } finally {
    await pool.close();
  }
}

/** Settings for the database that goes with a name. Whoever opens it first makes it. */
export function databaseFor(name: string) {
  if (!SQL_SERVER.COMPLYARK_SQL_HOST) return { settings: {}, drop: async () => {} };
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 12);
  const database = `complyark_test_${digest}`;

  async function drop(attemptsLeft = 20): Promise<void> {
    try {
      await administer(`drop database if exists [${database}]`);
    } catch (error) {
      // The server takes a moment to notice that the last connections have gone.
      if (attemptsLeft === 0) throw error;
      await setTimeout(250);
      await drop(attemptsLeft - 1);
    }
  }

  const settings: Record<string, string> = { ...SQL_SERVER, COMPLYARK_SQL_DATABASE: database };
  return { settings, drop: () => drop() };
}

/** The same, emptied of what a broken-off run left. Stop whatever uses it before `drop`. */
export async function freshDatabase(name: string) {
  const database = databaseFor(name);
  await database.drop();
  return database;
}
