import { randomUUID } from 'node:crypto';
import kafkajs from 'kafkajs';
import { pino } from 'pino';
import { expect, vi } from 'vitest';
import { readSettings } from '../../platform/config.ts';
import type { EventBus } from '../../platform/events/event.ts';
import { clientOptions } from '../../platform/events/kafka/options.ts';
import { openBus } from '../../platform/events/open.ts';
import { anEvent } from '../support/data-folder.ts';

export const PATIENTLY = { timeout: 50_000, interval: 50 };

export function newPrefix() {
  return `test-${randomUUID().slice(0, 8)}`;
}

/** Events numbered in order, dealt out among some subjects. */
export function numbered(count: number, subjects = 1, overrides = {}): any[] {
  return Array.from({ length: count }, (_, number) =>
    anEvent({ subjectId: `subject ${number % subjects}`, data: { number }, ...overrides }),
  );
}

/** In the order first seen. A send that one partition turns away is repeated to all of them. */
export function bySubject(events: any[]) {
  const distinct = new Map(events.map((event) => [event.id, event]));
  return Object.groupBy(distinct.values(), (event) => event.subjectId);
}

export function caughtUp(bus: EventBus) {
  return vi.waitFor(async () => expect(await bus.caughtUp()).toBe(true), PATIENTLY);
}

/** A topic of a test's own, and the buses that it opens there. They stop when it is disposed of. */
export function kafkaRig(given: Record<string, string>) {
  const prefix = newPrefix();
  const settings = { ...given, COMPLYARK_KAFKA_PREFIX: prefix };
  const logged: any[] = [];
  const log = pino({ level: 'info' }, { write: (line) => void logged.push(JSON.parse(line)) });
  const opened = new AsyncDisposableStack();
  const kafka = () => new kafkajs.Kafka(clientOptions(readSettings(settings), log));

  async function connected<Client extends { connect(): any; disconnect(): any }>(client: Client) {
    await client.connect();
    return opened.adopt(client, () => client.disconnect());
  }

  return {
    prefix,
    topic: `${prefix}.events`,
    log,
    logged,
    /** A started bus. Each service named has one receiver, or a list of them. */
    async bus(services: Record<string, any> = {}, overrides = {}) {
      const bus = await openBus(readSettings({ ...settings, ...overrides }), log);
      opened.defer(() => bus.stop());
      for (const [service, receivers] of Object.entries(services)) {
        for (const receive of [receivers].flat()) bus.subscribe(service, receive);
      }
      await bus.start();
      return bus;
    },
    admin: () => connected(kafka().admin()),
    producer: () =>
      connected(kafka().producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner })),
    [Symbol.asyncDispose]: () => opened.disposeAsync(),
  };
}

/** Waits until a service's partitions have been shared out among this many replicas. */
export async function shared(rig: ReturnType<typeof kafkaRig>, service: string, replicas: number) {
  const admin = await rig.admin();
  await vi.waitFor(async () => {
    const { groups } = await admin.describeGroups([`${rig.prefix}.${service}`]);
    expect([groups[0]!.state, groups[0]!.members.length]).toEqual(['Stable', replicas]);
  }, PATIENTLY);
}

/** A receiver that keeps what it is given, once `before` has let it through. */
export function keeper(before: (events: any[]) => unknown = () => {}) {
  const batches: any[][] = [];
  async function receive(events: any[]) {
    await before(events);
    batches.push(events);
  }
  return Object.assign(receive, { batches, events: () => batches.flat() });
}
