/** Runs one service: its database, keys, outbox, consumers and scheduled work. */
import { SECOND } from './clock.ts';
import { openKeyring } from './crypto/keyring.ts';
import type { Connection, Database } from './database/database.ts';
import type { PlatformTables } from './database/tables.ts';
import { createConsumer, type Subscription } from './events/consumer.ts';
import type { EventBus } from './events/event.ts';
import { createOutbox, relay } from './events/outbox.ts';
import { Job, type JobPlan } from './jobs/job.ts';
import { Lease } from './jobs/lease.ts';
import type { RpcServer } from './rpc/server.ts';
import type { Service, ServiceContext } from './service.ts';

/** What the services in one process share. */
export interface Surroundings extends Omit<ServiceContext<unknown>, 'db' | 'outbox' | 'keyring'> {
  server: RpcServer;
  bus: EventBus;
  masterKey: Buffer;
  /** Names this process in leases. */
  replica: string;
}

export interface HostedService {
  /** Not yet started. */
  jobs: Job[];
  /** Call once the jobs and the gRPC server have stopped. */
  close(): Promise<void>;
}

export async function hostService(
  service: Service,
  db: Connection<PlatformTables>,
  { server, bus, masterKey, replica, ...shared }: Surroundings,
): Promise<HostedService> {
  const { clock } = shared;
  const log = shared.log.child({ service: service.name });
  const keyring = await openKeyring(db, masterKey);
  const lease = new Lease(db, clock, 'jobs', replica);
  const jobs: Job[] = [];
  const closers: (() => void | Promise<void>)[] = [() => lease.release()];

  function schedule(plan: JobPlan): Job {
    const job = new Job(plan, lease, log);
    jobs.push(job);
    return job;
  }

  const relaying = schedule({ name: 'outbox', every: SECOND, run: () => relay(db, bus) });
  db.onCommit(() => relaying.wake());

  await service.wire(
    {
      ...shared,
      log,
      keyring,
      db: db as unknown as Database<unknown>,
      outbox: createOutbox(clock),
    },
    {
      schedule,
      serve: (contract, handlers) => server.serve(contract, handlers),
      onStop: (close) => void closers.push(close),
      subscribe(subscription) {
        const consumer = createConsumer(subscription as Subscription, { db, clock, log });
        bus.subscribe(service.name, consumer.receive);
        schedule({ name: `retry ${subscription.name}`, every: 2 * SECOND, run: consumer.retry });
      },
    },
  );

  return {
    jobs,
    async close() {
      for (const close of closers) await close();
    },
  };
}
