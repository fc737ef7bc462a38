import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startEmbedded } from '../../platform/cli/embedded.ts';
import { createFront } from '../../platform/cli/front.ts';
import { ShiftableClock } from '../../platform/clock.ts';
import { readSettings } from '../../platform/config.ts';
import { Client } from './client.ts';
import { Mailbox } from './mailbox.ts';
import { ADMIN_PASSWORD, type Site } from './people.ts';
import { databaseFor } from './sql-server.ts';

export function scratchFolder() {
  return mkdtempSync(path.join(os.tmpdir(), 'complyark-test-'));
}

/** Removes a data folder, and the database that went with it if a SQL Server is named. */
export async function removeData(dataDir: string) {
  rmSync(dataDir, { recursive: true, force: true });
  await databaseFor(dataDir).drop();
}

/** For a test that reads the data folder's files, even when a SQL Server is named. */
export const ON_SQLITE = { COMPLYARK_SQL_HOST: '' };

export const TEST_SETTINGS = {
  PORT: '0',
  COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD,
  COMPLYARK_RATE_LIMIT: 'off',
  COMPLYARK_MAIL_ECHO: 'off',
  COMPLYARK_SQL_GUARD: 'on',
  COMPLYARK_LOG_LEVEL: 'error',
};

/** The whole product on a free port and a new data folder, with a clock that the test can shift. */
export async function startApp(settings: Record<string, string> = {}) {
  const dataDir = settings.COMPLYARK_DATA_DIR ?? scratchFolder();
  const clock = new ShiftableClock();
  const all = readSettings({
    ...TEST_SETTINGS,
    ...databaseFor(dataDir).settings,
    ...settings,
    COMPLYARK_DATA_DIR: dataDir,
  });
  const front = createFront({ settings: all, demo: false }, clock);
  const embedded = await startEmbedded({ settings: all, clock, front });
  const { url, connect, settle } = embedded;
  const site: Site = { url, mail: new Mailbox(dataDir, settle) };
  return {
    ...site,
    dataDir,
    clock,
    /** Calls a service over gRPC, as another service would. */
    connect,
    /** Delivers every event and runs every scheduled job. */
    settle,
    visitor: () => new Client(url),
    async stop() {
      await embedded.stop();
      if (!settings.COMPLYARK_DATA_DIR) await removeData(dataDir);
    },
  };
}

export type App = Awaited<ReturnType<typeof startApp>>;
