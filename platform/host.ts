/** Runs one service: its database, keys, outbox, consumers and scheduled work. */
import { SECOND } from './clock.ts';
import { openKeyring } from './crypto/keyring.ts';
import type { Connection, Database } from './database/database.ts';
import type { PlatformTables } from './database/tables.ts';
import { backlogGauges } from './events/backlog.ts';
import { createConsumer, type Subscription } from './events/consumer.ts';
import type { EventBus } from './events/event.ts';
import { createOutbox, relay } from './events/outbox.ts';
import { Job, type JobPlan } from './jobs/job.ts';
import { Lease } from './jobs/lease.ts';
import type { RpcServer } from './rpc/server.ts';
import type { Service, ServiceContext } from './service.ts';
import { tracedHandling, tracedPublishing } from './telemetry/events.ts';
import { watch, type Gauge } from './telemetry/metrics.ts';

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
  // Replicas must agree on when a lease ends, so it runs on real time.
  const lease = new Lease(db, { now: () => new Date() }, 'jobs', replica);
  const jobs: Job[] = [];
  const closers: (() => void | Promise<void>)[] = [() => lease.release()];

  function schedule(plan: JobPlan): Job {
    const job = new Job(plan, lease, log);
    jobs.push(job);
    return job;
  }

  function report(gauge: Gauge): void {
    const watching = watch(gauge, { 'complyark.service': service.name });
    closers.unshift(() => watching[Symbol.dispose]());
  }

  const system = shared.settings.COMPLYARK_KAFKA_BROKERS ? 'kafka' : 'in-process';
  const tracedBus = { ...bus, publish: tracedPublishing(system, (events) => bus.publish(events)) };
  const relaying = schedule({ name: 'outbox', every: SECOND, run: () => relay(db, tracedBus) });
  backlogGauges(db, clock).forEach(report);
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
      report,
      serve: (contract, handlers) => server.serve(contract, handlers),
      onStop: (close) => void closers.push(close),
      subscribe(subscription) {
        const plain = subscription as Subscription;
        const handle = tracedHandling(system, plain.name, (events) => plain.handle(events));
        const consumer = createConsumer({ ...plain, handle }, { db, clock, log });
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
