import { rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startKafka } from '../../infra/servers/kafka.ts';
import { DAY, instant, ShiftableClock } from '../../platform/clock.ts';
import { createConsumer, MAX_ATTEMPTS } from '../../platform/events/consumer.ts';
import { parkedEvents, replayParked } from '../../platform/events/failed-events.ts';
import { trustedScope } from '../../platform/rpc/scope.ts';
import { migrations } from '../../services/audit/migrations.ts';
import { appendEvents } from '../../services/audit/trail/append.ts';
import { entriesBetween } from '../../services/audit/trail/queries.ts';
import { verifyChain } from '../../services/audit/trail/verify.ts';
import { scratchFolder, startApp, type App } from '../support/app.ts';
import { close, submit } from '../support/cases.ts';
import { runSql } from '../support/data-folder.ts';
import { scratchDatabase } from '../support/database.ts';
import { captureLog } from '../support/log.ts';
import { serverForSuite } from '../support/own-server.ts';
import { onboard, type Organisation } from '../support/people.ts';
import {
  bySubject,
  caughtUp,
  kafkaRig,
  keeper,
  newPrefix,
  numbered,
  PATIENTLY,
  shared,
} from './kafka-rig.ts';

const kafka = serverForSuite('COMPLYARK_KAFKA_BROKERS', (folder) => startKafka(folder));

async function trailOf({ admin }: Organisation, subjectId: string) {
  const { items } = await admin.get(`/api/audit/entries?subjectId=${subjectId}`);
  return items.map((entry) => entry.type).reverse();
}

async function waiting(app: App) {
  return (await runSql(app, 'requests', 'select id from outbox')).length;
}

test('an event that comes again, even in one batch, sends one mail and makes one entry', async () => {
  await using rig = kafkaRig(kafka.settings);
  const app = await startApp({ ...kafka.settings, COMPLYARK_KAFKA_PREFIX: rig.prefix });
  onTestFinished(app.stop);
  const kaveri = await onboard(app);
  const { id, email } = await submit(app.visitor(), kaveri);
  await app.settle();
  expect(await app.mail.to(email)).toHaveLength(1);

  const listener = keeper();
  const bus = await rig.bus({ listener });
  await caughtUp(bus);
  const [received] = bySubject(listener.events())[id]!;
  const [{ id: freshId }] = numbered(1);
  const fresh = { ...received, id: freshId };
  await bus.publish([received, fresh, fresh]);
  expect(await app.mail.to(email)).toHaveLength(2);
  expect(await trailOf(kaveri, id)).toEqual([received.type, received.type]);
});

test('a poison event is retried and parked, holds nothing up, and is handled after a replay', async () => {
  await using rig = kafkaRig(kafka.settings);
  const db = await scratchDatabase()();
  const clock = new ShiftableClock();
  const [before, poison, after, later] = numbered(4);
  let mended = false;
  const handle = keeper((events) => {
    if (!mended && events.some(({ id }) => id === poison.id)) throw new TypeError('A bug');
  });
  const consumer = createConsumer({ name: 'letters', handle }, { db, clock, log: rig.log });
  const bus = await rig.bus({ requests: consumer.receive });
  await bus.publish([before, poison, after]);
  await caughtUp(bus);

  do clock.shift(DAY);
  while (await consumer.retry());
  await bus.publish([later]);
  await caughtUp(bus);
  expect(handle.events()).toEqual([before, after, later]);
  expect(await parkedEvents(db)).toMatchObject([
    { eventId: poison.id, attempts: MAX_ATTEMPTS, reason: 'TypeError: A bug' },
  ]);

  mended = true;
  expect(await replayParked(db, instant(clock), poison.id)).toBe(1);
  await consumer.retry();
  expect(handle.events()).toEqual([before, after, later, poison]);
  expect(await parkedEvents(db)).toEqual([]);
});

test("two replicas with different partitions keep one organisation's chain whole", async () => {
  await using rig = kafkaRig(kafka.settings);
  const open = scratchDatabase();
  const databases = [await open(migrations), await open(migrations)];
  const replicas = databases.map((db) => keeper((events) => appendEvents(db, events)));
  const [bus] = await Promise.all(replicas.map((audit) => rig.bus({ audit })));
  await shared(rig, 'audit', 2);
  const events = numbered(600, 30, { organisationId: 'kaveri' });
  for (let from = 0; from < events.length; from += 30) {
    await bus!.publish(events.slice(from, from + 30));
  }
  await caughtUp(bus!);

  const scope = trustedScope('kaveri');
  const db = databases[0]!;
  for (const replica of replicas) expect(replica.events()).not.toEqual([]);
  expect(await verifyChain(db, scope)).toMatchObject({ intact: true, entries: 600 });
  const entries = [
    ...(await entriesBetween(db, scope, 0, 300)),
    ...(await entriesBetween(db, scope, 300, 600)),
  ];
  const ids = (all: any[]) =>
    all.map(({ eventId, id = eventId, subjectId }) => ({ id, subjectId }));
  expect(bySubject(ids(entries))).toEqual(bySubject(ids(events)));
  expect(rig.logged).toEqual([]);
});

test.runIf(kafka.isOwn)(
  'people work through an outage and a restart within it, and the events follow in order',
  { timeout: 240_000 },
  async () => {
    const log = captureLog();
    const settings = () => ({
      ...kafka.settings,
      COMPLYARK_KAFKA_PREFIX: newPrefix(),
      COMPLYARK_DATA_DIR: scratchFolder(),
      COMPLYARK_LOG_LEVEL: 'info',
    });
    const [running, restarted] = [settings(), settings()];
    const apps = [await startApp(running), await startApp(restarted)];
    onTestFinished(async () => {
      await Promise.all(apps.map((app) => app.stop()));
      for (const each of [running, restarted]) rmSync(each.COMPLYARK_DATA_DIR, { recursive: true });
    });
    await apps[0]!.settle();

    await kafka.stop();
    // This one then starts with Kafka down, and with its topic still to be made.
    await apps[1]!.stop();
    apps[1] = await startApp({ ...restarted, COMPLYARK_KAFKA_PREFIX: newPrefix() });
    const done: any[] = [];
    for (const app of apps) {
      const kaveri = await onboard(app);
      const sent = await submit(app.visitor(), kaveri);
      await kaveri.admin.post(`${sent.path}/notes`, { text: 'Looked it up.' });
      await close(kaveri.admin, sent.path);
      const outbox = await runSql(app, 'requests', 'select event from outbox order by id');
      const types = bySubject(outbox.map((row) => JSON.parse(row.event)))[sent.id]!.map(
        (event) => event.type,
      );
      expect(types.length).toBeGreaterThan(2);
      expect(await trailOf(kaveri, sent.id)).toEqual([]);
      expect((await app.visitor().send('GET', '/readyz')).status).toBe(200);
      done.push({ app, kaveri, sent, types });
    }
    await vi.waitFor(() => expect(log.join()).toContain('cannot read from Kafka'), PATIENTLY);

    await kafka.start();
    for (const { app, kaveri, sent, types } of done) {
      // Nothing is prompted here: the product has to find its own way back.
      await vi.waitFor(async () => expect(await trailOf(kaveri, sent.id)).toEqual(types), {
        ...PATIENTLY,
        timeout: 90_000,
        interval: 250,
      });
      expect(await app.mail.to(sent.email)).not.toEqual([]);
      expect(await waiting(app)).toBe(0);
      expect((await kaveri.admin.get('/api/audit/verification')).intact).toBe(true);
    }
    expect(log.join()).toContain('reading from Kafka again');
    expect(log.filter((line) => /"level":"error"|kafkajs:/.test(line))).toEqual([]);
  },
);
