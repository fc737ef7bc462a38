/** What a service is, and what the platform hands it. */
import type { Contract } from '../protos/contract.ts';
import type { Clock } from './clock.ts';
import type { Settings } from './config.ts';
import type { Keyring } from './crypto/keyring.ts';
import type { Database } from './database/database.ts';
import type { Migration } from './database/migrate.ts';
import type { Subscription } from './events/consumer.ts';
import type { EventType } from './events/event.ts';
import type { Outbox } from './events/outbox.ts';
import type { JobPlan } from './jobs/job.ts';
import type { Logger } from './log.ts';
import type { Connect } from './rpc/client.ts';
import type { Handlers } from './rpc/server.ts';
import type { Gauge } from './telemetry/metrics.ts';

/** What use cases work with. */
export interface ServiceContext<Tables> {
  db: Database<Tables>;
  outbox: Outbox;
  keyring: Keyring;
  connect: Connect;
  clock: Clock;
  log: Logger;
  settings: Settings;
  /** Where people reach the gateway, with no trailing slash. */
  publicUrl: string;
  /** Derive a key from it for each use. */
  signingKey: Buffer;
}

/** How a service's one wiring file plugs its use cases in. */
export interface Wiring {
  serve<C extends Contract>(contract: C, handlers: Handlers<C>): void;
  subscribe<Type extends EventType>(subscription: Subscription<Type>): void;
  schedule(plan: JobPlan): { wake(): void };
  report(gauge: Gauge): void;
  onStop(close: () => void | Promise<void>): void;
}

export interface Service<Tables = unknown> {
  name: string;
  migrations: Migration<Tables>[];
  /** Other services may not be up yet, so this calls none of them. */
  wire(context: ServiceContext<Tables>, wiring: Wiring): void | Promise<void>;
}

export function defineService<Tables>(service: Service<Tables>): Service {
  return service as Service;
}
