/** One part of ComplyArk as a process of its own, which is how a cluster runs it. */
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { createGateway } from '../../gateway/app.ts';
import { sharedCounter } from '../../gateway/counters.ts';
import { listen } from '../../gateway/door.ts';
import { SECOND, ShiftableClock, type Clock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { SetupError } from '../errors.ts';
import { openBus } from '../events/open.ts';
import { createLogger, print, type Logger } from '../log.ts';
import { callerSigner } from '../rpc/caller.ts';
import { rpcClients } from '../rpc/client.ts';
import { serveHealth } from '../rpc/health.ts';
import { clusterNetwork, hostWithPort, targetOf } from '../rpc/network.ts';
import { startTelemetry } from '../telemetry/start.ts';
import { startBackend, type Backend } from './backend.ts';
import { ensurePlatformAdmin } from './platform-admin.ts';
import { serviceNamed } from './services.ts';
import { stopRequested } from './signals.ts';

interface Start {
  settings: Settings;
  clock: Clock;
  log: Logger;
  /** What is put here is closed, in reverse, once the process has drained. */
  opened: AsyncDisposableStack;
}

interface Part {
  /** The gateway has none. */
  backend?: Backend;
  /** Fails the readiness probe from now on. */
  withdraw(): void;
}

export interface Replica {
  backend?: Backend;
  stop(): Promise<void>;
}

/** Replicas must agree on these, so none can be generated or guessed. */
function required<Name extends keyof Settings>(
  settings: Settings,
  name: Name,
): NonNullable<Settings[Name]> {
  const value = settings[name];
  if (value === undefined) throw new SetupError(`${name} must be set for complyark serve.`);
  return value as NonNullable<Settings[Name]>;
}

async function startGateway({ settings, log, opened }: Start): Promise<Part> {
  const signingKey = required(settings, 'COMPLYARK_SIGNING_KEY');
  const publicUrl = required(settings, 'COMPLYARK_PUBLIC_URL');
  const { connect, close } = rpcClients(
    (service) => targetOf(service, settings),
    callerSigner(signingKey),
    clusterNetwork(settings),
  );
  opened.defer(close);
  const door = await listen(settings);
  opened.defer(door.close);

  // Its readiness follows no service: with one of them down, the rest must still be reachable.
  let withdrawn = false;
  const checkReady = async (): Promise<void> => {
    if (withdrawn) throw new Error('Draining.');
  };
  door.open(
    createGateway({
      settings,
      publicUrl,
      signingKey,
      connect,
      log,
      checkReady,
      counter: sharedCounter(connect),
    }),
  );
  return { withdraw: () => void (withdrawn = true) };
}

async function startService(name: string, { settings, clock, log, opened }: Start): Promise<Part> {
  const service = serviceNamed(name);
  const signingKey = required(settings, 'COMPLYARK_SIGNING_KEY');
  const publicUrl = required(settings, 'COMPLYARK_PUBLIC_URL');
  const masterKey = required(settings, 'COMPLYARK_MASTER_KEY');
  required(settings, 'COMPLYARK_KAFKA_BROKERS');
  const network = clusterNetwork(settings);

  const health = opened.use(
    await serveHealth(hostWithPort(settings.COMPLYARK_HOST, settings.COMPLYARK_HEALTH_PORT)),
  );
  const backend = opened.use(
    await startBackend(
      { settings, publicUrl, clock, log },
      {
        services: [service],
        elsewhere: (other) => targetOf(other, settings),
        bus: await openBus(settings, log),
        keys: { masterKey, signingKey },
        network,
        host: settings.COMPLYARK_HOST,
        port: settings.COMPLYARK_GRPC_PORT,
        replica: randomUUID(),
      },
    ),
  );
  await backend.startJobs();
  if (name === 'identity') {
    const { temporaryPassword } = await ensurePlatformAdmin(backend.connect, settings);
    if (temporaryPassword)
      print(`The first password of complyarkadmin, shown once: ${temporaryPassword}`);
  }
  await health.follow(backend.checkDatabases);
  return { backend, withdraw: health.withdraw };
}

export async function startReplica(
  name: string,
  settings: Settings,
  clock: Clock,
): Promise<Replica> {
  await using opened = new AsyncDisposableStack();
  opened.use(await startTelemetry(name, settings));
  const log = createLogger(settings.COMPLYARK_LOG_LEVEL);
  const start = { settings, clock, log, opened };
  const { backend, withdraw } = await (name === 'gateway'
    ? startGateway(start)
    : startService(name, start));
  log.info({ service: name }, 'ready');

  const running = opened.move();
  return {
    backend,
    async stop() {
      // Callers go on arriving until they have all heard that this replica is leaving.
      withdraw();
      await setTimeout(settings.COMPLYARK_DRAIN_SECONDS * SECOND);
      await running.disposeAsync();
      log.info({ service: name }, 'stopped');
    },
  };
}

export async function serve(settings: Settings, name?: string): Promise<void> {
  if (!name)
    throw new SetupError('Name what to serve: gateway, or a service. See complyark --help.');
  const stopping = stopRequested();
  const replica = await startReplica(name, settings, new ShiftableClock());
  await stopping;
  await replica.stop();
}
