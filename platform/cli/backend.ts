/** Some of the services, behind one gRPC port. */
import { hash } from 'node:crypto';
import { hostname } from 'node:os';
import type { Clock } from '../clock.ts';
import type { Settings } from '../config.ts';
import type { Keys } from '../data-folder.ts';
import type { Database } from '../database/database.ts';
import { openDatabase } from '../database/open.ts';
import type { PlatformTables } from '../database/tables.ts';
import type { EventBus } from '../events/event.ts';
import { hostService } from '../host.ts';
import type { Job } from '../jobs/job.ts';
import { settle } from '../jobs/settle.ts';
import type { Logger } from '../log.ts';
import { callerSigner } from '../rpc/caller.ts';
import { rpcClients, type Connect } from '../rpc/client.ts';
import { hostWithPort, LOOPBACK, type Network } from '../rpc/network.ts';
import { RpcServer } from '../rpc/server.ts';
import type { Service } from '../service.ts';

export interface BackendOptions {
  settings: Settings;
  publicUrl: string;
  clock: Clock;
  log: Logger;
}

/** Which services run here, and how they meet the others. */
export interface Placement {
  services: Service[];
  /** The gRPC target of a service that runs somewhere else. */
  elsewhere(service: string): string;
  bus: EventBus;
  keys: Keys;
  network: Network;
  host: string;
  port: number;
  /** Names this process in leases. */
  replica: string;
}

export interface Backend extends AsyncDisposable {
  /** Where these services answer. */
  target: string;
  connect: Connect;
  signingKey: Buffer;
  databases: Map<string, Database<PlatformTables>>;
  checkDatabases(): Promise<void>;
  /** An operator's command leaves these to the running server. */
  startJobs(): Promise<void>;
  /** Runs the jobs until none has work left, and says whether any had some. */
  settle(): Promise<boolean>;
}

/** The part of a placement that is the same wherever everything runs in one process. */
export function onLoopback(
  settings: Settings,
): Pick<Placement, 'network' | 'host' | 'port' | 'replica'> {
  // A data folder's lock allows one process, so after a crash the next inherits its leases.
  // A SQL Server can be shared, so there the name tells installations apart.
  const place = settings.COMPLYARK_SQL_HOST ? `${hostname()} ${settings.COMPLYARK_DATA_DIR}` : '';
  const replica = hash('sha256', place);
  return { network: LOOPBACK, host: '127.0.0.1', port: 0, replica };
}

export async function startBackend(
  options: BackendOptions,
  placement: Placement,
): Promise<Backend> {
  const { settings, log } = options;
  const { services, keys, bus, network, host, replica } = placement;
  // Closed in reverse: jobs, then calls, then each service and its database.
  await using opened = new AsyncDisposableStack();
  const hosting = opened.use(new AsyncDisposableStack());

  let ownTarget = '';
  const isHere = (name: string): boolean => services.some((service) => service.name === name);
  const signer = callerSigner(keys.signingKey);
  const { connect, close } = rpcClients(
    (name) => (isHere(name) ? ownTarget : placement.elsewhere(name)),
    signer,
    network,
  );
  opened.defer(close);
  const server = new RpcServer(signer, log, network);
  opened.defer(() => server.stop());

  const surroundings = { ...options, ...keys, server, connect, bus, replica };
  const databases: Backend['databases'] = new Map();
  const jobs: Job[] = [];
  for (const service of services) {
    const db = await openDatabase(service, settings);
    hosting.defer(db.close);
    const hosted = await hostService(service, db, surroundings);
    hosting.defer(hosted.close);
    databases.set(service.name, db);
    jobs.push(...hosted.jobs);
  }
  opened.defer(async () => {
    await Promise.all([...jobs, bus].map((running) => running.stop()));
  });
  const port = await server.listen(hostWithPort(host, placement.port));
  ownTarget = hostWithPort({ '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host, port);

  const running = opened.move();
  return {
    target: ownTarget,
    connect,
    signingKey: keys.signingKey,
    databases,
    async checkDatabases() {
      for (const db of databases.values()) await db.selectFrom('leases').select('name').execute();
    },
    async startJobs() {
      await bus.start();
      for (const job of jobs) job.start();
    },
    settle: () => settle(jobs, bus),
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
