/** The whole product in one process: the services and the gateway, on one data folder. */
import type { Router } from 'express';
import { createGateway } from '../../gateway/app.ts';
import { localCounter } from '../../gateway/counters.ts';
import { listen } from '../../gateway/door.ts';
import type { EnsurePlatformAdminResponse } from '../../protos/generated/identity.ts';
import type { Clock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { claimDataFolder } from '../data-folder.ts';
import { createLogger } from '../log.ts';
import { startTelemetry } from '../telemetry/start.ts';
import { startBackend, type Backend } from './backend.ts';
import { ensurePlatformAdmin } from './platform-admin.ts';

export interface Embedded {
  /** Where this process answers. */
  url: string;
  publicUrl: string;
  backend: Backend;
  platformAdmin: EnsurePlatformAdminResponse;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  settings: Settings;
  clock: Clock;
  demoRoutes?: Router;
  /** Runs when the services are up, before any job runs or any request is answered. */
  prepare?(backend: Backend): Promise<void>;
}

export async function startEmbedded({
  settings,
  clock,
  demoRoutes,
  prepare,
}: EmbeddedOptions): Promise<Embedded> {
  const log = createLogger(settings.COMPLYARK_LOG_LEVEL);
  await using opened = new AsyncDisposableStack();
  opened.use(await startTelemetry('complyark', settings));
  opened.use(claimDataFolder(settings.COMPLYARK_DATA_DIR));
  // Made before the door, so that it closes after it.
  const behindTheDoor = opened.use(new AsyncDisposableStack());
  const door = await listen(settings);
  opened.defer(door.close);

  const publicUrl = settings.COMPLYARK_PUBLIC_URL ?? door.url;
  const backend = behindTheDoor.use(await startBackend({ settings, publicUrl, clock, log }));
  const { connect, signingKey } = backend;
  await prepare?.(backend);
  await backend.startJobs();
  // Last, so that no failure can come between making the first password and showing it.
  const platformAdmin = await ensurePlatformAdmin(connect, settings);

  const own = { checkReady: backend.checkDatabases, counter: localCounter(), demoRoutes };
  door.open(createGateway({ settings, publicUrl, signingKey, connect, log, ...own }));

  const running = opened.move();
  return { url: door.url, publicUrl, backend, platformAdmin, stop: () => running.disposeAsync() };
}
