import { readFileSync } from 'node:fs';
import mssql, { type config, type ConnectionPool } from 'mssql';
import { MINUTE, SECOND } from '../../clock.ts';
import type { Settings } from '../../config.ts';
import { SetupError } from '../../errors.ts';
import { codesOf, translate } from './errors.ts';

const CONNECT_TIME = 5 * SECOND;
/** These two end before the deadline of the call that waits for them. */
const FREE_CONNECTION_TIME = 10 * SECOND;
const STATEMENT_TIME = 12 * SECOND;
/** For a statement that builds an index, or waits for another replica to. */
export const MIGRATION_TIME = 30 * MINUTE;

export class LoginRefused extends SetupError {}

export function serverName(settings: Settings): string {
  return `SQL Server at ${settings.COMPLYARK_SQL_HOST}:${settings.COMPLYARK_SQL_PORT}`;
}

function authority(file: string | undefined): { ca?: Buffer } {
  try {
    return file ? { ca: readFileSync(file) } : {};
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SetupError(`COMPLYARK_SQL_CA_FILE cannot be read (${code}).`);
  }
}

export function configOf(settings: Settings): config {
  return {
    server: settings.COMPLYARK_SQL_HOST ?? '',
    port: settings.COMPLYARK_SQL_PORT,
    database: settings.COMPLYARK_SQL_DATABASE,
    user: settings.COMPLYARK_SQL_USER,
    password: settings.COMPLYARK_SQL_PASSWORD,
    connectionTimeout: CONNECT_TIME,
    requestTimeout: STATEMENT_TIME,
    // The default spends a round trip before every query.
    validateConnection: 'socket',
    pool: { max: settings.COMPLYARK_SQL_POOL_SIZE, acquireTimeoutMillis: FREE_CONNECTION_TIME },
    options: {
      appName: 'ComplyArk',
      encrypt: settings.COMPLYARK_SQL_TLS !== 'off',
      trustServerCertificate: settings.COMPLYARK_SQL_TLS === 'unverified',
      cryptoCredentialsDetails: authority(settings.COMPLYARK_SQL_CA_FILE),
    },
  };
}

/** What waiting will not mend is a SetupError. */
export function connectionFailure(error: unknown, settings: Settings): Error {
  const server = serverName(settings);
  const codes = codesOf(error);
  const certificate = codes.find((code) => /CERT|UNABLE_TO_VERIFY/.test(code));
  if (certificate) {
    return new SetupError(
      `The certificate of ${server} was refused (${certificate}). It must name that host, and COMPLYARK_SQL_CA_FILE its authority.`,
    );
  }
  if (codes.includes('EENCRYPT')) {
    const policy = settings.COMPLYARK_SQL_TLS === 'off' ? 'requires' : 'does not offer';
    return new SetupError(`${server} ${policy} TLS. Change that, or COMPLYARK_SQL_TLS.`);
  }
  if (codes.includes('ELOGIN')) {
    return new LoginRefused(
      `${server} refused the login. Check COMPLYARK_SQL_USER and COMPLYARK_SQL_PASSWORD, and that this user may open ${settings.COMPLYARK_SQL_DATABASE}.`,
    );
  }
  return translate(error, 'connect');
}

/** The pool replaces lost connections by itself, on the next query that needs one. */
export async function openPool(
  settings: Settings,
  overrides: Partial<config> = {},
): Promise<ConnectionPool> {
  const pool = new mssql.ConnectionPool({ ...configOf(settings), ...overrides });
  // The query that met the error is told as well. Unheard, the event would end the process.
  pool.on('error', () => {});
  try {
    return await pool.connect();
  } catch (error) {
    throw connectionFailure(error, settings);
  }
}
