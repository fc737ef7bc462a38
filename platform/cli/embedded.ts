/** The whole product in one process, on one data folder. */
import type { EnsurePlatformAdminResponse } from '../../protos/generated/identity.ts';
import type { Clock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { claimDataFolder, loadKeys } from '../data-folder.ts';
import { openBus } from '../events/open.ts';
import { createLogger } from '../log.ts';
import type { Connect } from '../rpc/client.ts';
import { startTelemetry } from '../telemetry/start.ts';
import { onLoopback, startBackend } from './backend.ts';
import type { Front } from './front.ts';
import { ensurePlatformAdmin } from './platform-admin.ts';
import { SERVICES } from './services.ts';

export interface Embedded {
  /** Where this process answers. */
  url: string;
  publicUrl: string;
  connect: Connect;
  platformAdmin: EnsurePlatformAdminResponse;
  /** Runs every job until none has work left. */
  settle(): Promise<void>;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  settings: Settings;
  clock: Clock;
  /** On a thread of its own, or on this one where it must share the clock. */
  front: Front;
  /** Runs when the services are up, before any job runs or any request is answered. */
  prepare?(connect: Connect): Promise<void>;
}

export async function startEmbedded({
  settings,
  clock,
  front,
  prepare,
}: EmbeddedOptions): Promise<Embedded> {
  const log = createLogger(settings.COMPLYARK_LOG_LEVEL);
  // Closed in reverse: the door, this half, the front half, and last the claim on the folder.
  await using opened = new AsyncDisposableStack();
  const outermost = opened.use(new AsyncDisposableStack());
  opened.defer(front.close);
  const behindTheDoor = opened.use(new AsyncDisposableStack());
  opened.defer(front.closeDoor);

  outermost.use(await startTelemetry('complyark', settings));
  outermost.use(claimDataFolder(settings.COMPLYARK_DATA_DIR));
  const url = await front.listen();
  const publicUrl = settings.COMPLYARK_PUBLIC_URL ?? url;

  const keys = loadKeys(settings);
  let frontTarget = '';
  const backend = behindTheDoor.use(
    await startBackend(
      { settings, publicUrl, clock, log },
      {
        ...onLoopback(settings),
        services: SERVICES.filter(({ name }) => name !== 'notifications'),
        keys,
        bus: await openBus(settings, log),
        elsewhere: () => frontTarget,
      },
    ),
  );
  const { connect, target } = backend;
  frontTarget = await front.join({ target, keys, publicUrl });

  await prepare?.(connect);
  await backend.startJobs();
  // This late, so that no likely failure comes between making the first password and showing it.
  const platformAdmin = await ensurePlatformAdmin(connect, settings);
  await front.open();

  const running = opened.move();
  return {
    url,
    publicUrl,
    connect,
    platformAdmin,
    async settle() {
      await backend.settle();
      await front.settle();
    },
    stop: () => running.disposeAsync(),
  };
}
