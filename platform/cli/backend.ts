/** Every service in this one process, talking gRPC on loopback. */
import type { Clock } from '../clock.ts';
import type { Settings } from '../config.ts';
import { loadKeys } from '../data-folder.ts';
import type { Database } from '../database/database.ts';
import { openDatabase } from '../database/open.ts';
import type { PlatformTables } from '../database/tables.ts';
import { openBus } from '../events/open.ts';
import { hostService } from '../host.ts';
import type { Job } from '../jobs/job.ts';
import { settle } from '../jobs/settle.ts';
import type { Logger } from '../log.ts';
import { callerSigner } from '../rpc/caller.ts';
import { rpcClients, type Connect } from '../rpc/client.ts';
import { RpcServer } from '../rpc/server.ts';
import { SERVICES } from './services.ts';

export interface BackendOptions {
  settings: Settings;
  publicUrl: string;
  clock: Clock;
  log: Logger;
}

export interface Backend extends AsyncDisposable {
  connect: Connect;
  signingKey: Buffer;
  grpcAddress: string;
  databases: Map<string, Database<PlatformTables>>;
  /** An operator's command leaves these to the running server. */
  startJobs(): Promise<void>;
  /** Runs the jobs until none has work left. */
  settle(): Promise<void>;
}

export async function startBackend(options: BackendOptions): Promise<Backend> {
  const { settings, log } = options;
  // Closed in reverse: jobs, then calls, then each service and its database.
  await using opened = new AsyncDisposableStack();
  const services = opened.use(new AsyncDisposableStack());

  const keys = loadKeys(settings);
  const signer = callerSigner(keys.signingKey);
  const server = new RpcServer(signer, log);
  const grpcAddress = `127.0.0.1:${await server.listen('127.0.0.1:0')}`;
  opened.defer(() => server.stop());
  const { connect, close } = rpcClients(() => grpcAddress, signer);
  opened.defer(close);

  const bus = await openBus(settings, log);

  // The data folder's lock allows one process, so after a crash the next inherits its leases.
  const surroundings = {
    ...options,
    ...keys,
    server,
    connect,
    bus,
    replica: 'embedded',
  };
  const databases: Backend['databases'] = new Map();
  const jobs: Job[] = [];
  for (const service of SERVICES) {
    const db = await openDatabase(service, settings);
    services.defer(db.close);
    const hosted = await hostService(service, db, surroundings);
    services.defer(hosted.close);
    databases.set(service.name, db);
    jobs.push(...hosted.jobs);
  }
  opened.defer(async () => {
    await Promise.all([...jobs, bus].map((running) => running.stop()));
  });

  const running = opened.move();
  return {
    connect,
    signingKey: keys.signingKey,
    grpcAddress,
    databases,
    async startJobs() {
      await bus.start();
      for (const job of jobs) job.start();
    },
    settle: () => settle(jobs, bus),
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
