/** The half of an embedded installation that faces people: the gateway, and the sending of mail. */
import { createGateway } from '../../gateway/app.ts';
import { localCounter } from '../../gateway/counters.ts';
import { listen, type Door } from '../../gateway/door.ts';
import { notifications } from '../../services/notifications/service.ts';
import type { Clock } from '../clock.ts';
import type { Settings } from '../config.ts';
import type { Keys } from '../data-folder.ts';
import { inProcessBus, type EventBus } from '../events/event.ts';
import { createLogger } from '../log.ts';
import { onLoopback, startBackend, type Backend } from './backend.ts';

export interface FrontOptions {
  settings: Settings;
  demo: boolean;
}

export interface BackHalf {
  /** Where its services answer gRPC. */
  target: string;
  keys: Keys;
  publicUrl: string;
}

/** Called in this order. Arguments and results are plain data, so they can cross to a thread. */
export interface Front {
  /** Takes the port, and gives the address at which it will answer. */
  listen(): Promise<string>;
  /** Gives the gRPC target of this half. */
  join(back: BackHalf): Promise<string>;
  open(): Promise<void>;
  settle(): Promise<boolean>;
  closeDoor(): Promise<void>;
  close(): Promise<void>;
}

function refuseEvents(): never {
  throw new Error(
    'No event reaches the front half. Move the service to the back, or bridge the bus.',
  );
}

const NO_EVENTS: EventBus = { ...inProcessBus(), publish: refuseEvents, subscribe: refuseEvents };

export function createFront({ settings, demo }: FrontOptions, clock: Clock): Front {
  const log = createLogger(settings.COMPLYARK_LOG_LEVEL);
  let door: Door | undefined;
  let joined: { backend: Backend; publicUrl: string } | undefined;

  return {
    async listen() {
      door = await listen(settings);
      return door.url;
    },

    async join({ target, keys, publicUrl }) {
      const placement = {
        ...onLoopback(settings),
        services: [notifications],
        keys,
        bus: NO_EVENTS,
        elsewhere: () => target,
      };
      joined = {
        backend: await startBackend({ settings, publicUrl, clock, log }, placement),
        publicUrl,
      };
      return joined.backend.target;
    },

    async open() {
      if (!door || !joined) throw new Error('Listen and join first.');
      const { backend, publicUrl } = joined;
      const { connect, signingKey, checkDatabases: checkReady } = backend;
      const mailbox = demo ? await import('./demo/mailbox.ts') : undefined;
      const demoRoutes = mailbox?.mailboxRoutes(settings.COMPLYARK_DATA_DIR);
      await backend.startJobs();
      door.open(
        createGateway({
          settings,
          publicUrl,
          signingKey,
          connect,
          log,
          checkReady,
          demoRoutes,
          counter: localCounter(),
        }),
      );
    },

    settle: async () => (await joined?.backend.settle()) ?? false,
    closeDoor: async () => door?.close(),
    close: async () => joined?.backend[Symbol.asyncDispose](),
  };
}
