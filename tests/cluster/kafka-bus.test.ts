import { createHook } from 'node:async_hooks';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { startKafka } from '../../infra/servers/kafka.ts';
import { Problem, SetupError } from '../../platform/errors.ts';
import { relayTo, serverForSuite } from '../support/own-server.ts';
import { bySubject, caughtUp, kafkaRig, keeper, numbered, PATIENTLY, shared } from './kafka-rig.ts';

const kafka = serverForSuite('COMPLYARK_KAFKA_BROKERS', startKafka);

test('every subscription gets each event whole, in order for its subject, 200 at most at a time', async () => {
  await using rig = kafkaRig(kafka.settings);
  const events = numbered(3000, 10, { trace: '00-abc-01' });
  // Published before any group exists, and too much for one request.
  events[5].data.text = events[15].data.text = 'x'.repeat(600_000);
  await (await rig.bus()).publish(events);

  const keepers = [keeper(), keeper(), keeper()];
  await caughtUp(await rig.bus({ audit: keepers[0], requests: keepers.slice(1) }));
  for (const { events: received, batches } of keepers) {
    expect(bySubject(received())).toEqual(bySubject(events));
    expect(Math.max(...batches.map((batch) => batch.length))).toBe(200);
  }
  const { groups } = await (await rig.admin()).listGroups();
  const own = groups.map(({ groupId }) => groupId).filter((id) => id.startsWith(rig.prefix));
  expect(own.sort()).toEqual([`${rig.prefix}.audit`, `${rig.prefix}.requests`]);
});

test('an idle bus sets no stream of timers', async () => {
  await using rig = kafkaRig(kafka.settings);
  const bus = await rig.bus({ audit: keeper() });
  await bus.publish(numbered(1));
  await caughtUp(bus);
  let timers = 0;
  const hook = createHook({ init: (_id, type) => void (type === 'Timeout' && timers++) }).enable();
  await setTimeout(1000);
  hook.disable();
  expect(timers).toBeLessThan(20);
});

describe.concurrent('the bus', () => {
  test('makes its topic once when replicas start together, and logs nothing', async () => {
    await using rig = kafkaRig({ ...kafka.settings, COMPLYARK_KAFKA_PARTITIONS: '4' });
    const replicas = [keeper(), keeper()];
    const [bus] = await Promise.all(replicas.map((audit) => rig.bus({ audit })));
    await shared(rig, 'audit', 2);
    const events = numbered(100, 20);
    await bus!.publish(events);
    await caughtUp(bus!);

    const { topics } = await (await rig.admin()).fetchTopicMetadata({ topics: [rig.topic] });
    expect(topics[0]!.partitions).toHaveLength(4);
    for (const replica of replicas) expect(replica.events()).not.toEqual([]);
    expect(bySubject(replicas.flatMap((each) => each.events()))).toEqual(bySubject(events));
    expect(rig.logged).toEqual([]);
  });

  test.each([
    ['an outage', new Problem('UNAVAILABLE', 'Not answering.')],
    ['a TypeError', new TypeError('A bug')],
  ])('holds a partition in order through %s, while the others flow', async (_, error) => {
    await using rig = kafkaRig(kafka.settings);
    const events = numbered(60, 12);
    let refusals = 0;
    let mended = false;
    const audit = keeper((batch) => {
      if (mended || !batch.some(({ id }) => id === events[0].id)) return;
      refusals++;
      throw error;
    });
    const bus = await rig.bus({ audit });
    await bus.publish(events.slice(0, 30));
    await vi.waitFor(() => expect(refusals).toBeGreaterThan(0), PATIENTLY);
    await bus.publish(events.slice(30));
    await vi.waitFor(() => expect(refusals).toBeGreaterThan(2), PATIENTLY);
    expect(await bus.caughtUp()).toBe(false);
    expect(audit.events()).not.toEqual([]);
    expect(bySubject(audit.events())['subject 0']).toBeUndefined();

    mended = true;
    await caughtUp(bus);
    expect(bySubject(audit.events())).toEqual(bySubject(events));
    expect(rig.logged.map(({ msg }) => msg)).toEqual([
      'events are held, and will be retried',
      'held events flow again',
    ]);
  });

  test('skips a message that is not an event, and logs where it is and not what', async () => {
    await using rig = kafkaRig(kafka.settings);
    const audit = keeper();
    const bus = await rig.bus({ audit });
    const values = ['Rina Das', '{"id":"Rina"}', 'null', null];
    const messages = values.map((value) => ({ key: 'subject 0', value }));
    await (await rig.producer()).send({ topic: rig.topic, messages });
    await caughtUp(bus);
    const events = numbered(2);
    await bus.publish(events);
    await caughtUp(bus);

    expect(audit.events()).toEqual(events);
    expect(rig.logged.map(({ offset }) => offset)).toEqual(['0', '1', '2', '3']);
    expect(JSON.stringify(rig.logged)).not.toContain('Rina');
  });

  test('keeps its place while a handler takes longer than a session lasts', async () => {
    await using rig = kafkaRig(kafka.settings);
    const audit = keeper(() => setTimeout(12_000));
    const bus = await rig.bus({ audit });
    await bus.publish(numbered(1));
    await caughtUp(bus);
    expect(audit.batches).toHaveLength(1);
  });

  test('finishes the batch in hand when stopped, and the next replica goes on from there', async () => {
    await using rig = kafkaRig(kafka.settings);
    const events = numbered(500);
    await (await rig.bus()).publish(events);
    const inHand = Promise.withResolvers<void>();
    // Longer than the time that a goodbye to the broker is given.
    const first = keeper(() => (inHand.resolve(), setTimeout(2500)));
    const bus = await rig.bus({ audit: first });
    await inHand.promise;
    await bus.stop();
    expect(first.events()).toEqual(events.slice(0, 200));

    const second = keeper();
    await caughtUp(await rig.bus({ audit: second }));
    expect(second.events()).toEqual(events.slice(200));
  });

  test('reads on after a crash that kafkajs does not restart from', async () => {
    await using rig = kafkaRig(kafka.settings);
    const audit = keeper();
    const bus = await rig.bus({ audit });
    await shared(rig, 'audit', 1);
    // No other fault in the consumer's own code is as easy to stage as a log that throws.
    let errorsLogged = 0;
    rig.log.error = () => {
      if (++errorsLogged === 1) throw new TypeError('A bug');
    };
    await (
      await rig.producer()
    ).send({
      topic: rig.topic,
      messages: [{ key: 'subject 0', value: '' }],
    });
    const events = numbered(3);
    await bus.publish(events);
    await caughtUp(bus);
    expect(errorsLogged).toBe(2);
    expect(audit.events()).toEqual(events);
  });

  test('starts, gives up a publish and stops when the broker listens and never answers', async () => {
    using silent = await relayTo();
    await using rig = kafkaRig({ COMPLYARK_KAFKA_BROKERS: silent.address });
    const bus = await rig.bus({ audit: keeper() });
    await expect(bus.publish(numbered(1))).rejects.toThrow('Kafka did not take the events');
    await bus.stop();
    await vi.waitFor(() => expect(silent.connections()).toBe(0), PATIENTLY);
  });
});

describe.runIf(kafka.isOwn)('over TLS', () => {
  test.each(['plain', 'scram-sha-256', 'scram-sha-512'])(
    '%s signs in, and a wrong password is one line at start-up',
    async (mechanism) => {
      await using rig = kafkaRig({ ...kafka.secureSettings, COMPLYARK_KAFKA_SASL: mechanism });
      const audit = keeper();
      const bus = await rig.bus({ audit });
      const events = numbered(3);
      await bus.publish(events);
      await caughtUp(bus);
      expect(audit.events()).toEqual(events);

      const refused = rig.bus({}, { COMPLYARK_KAFKA_PASSWORD: 'not-the-secret' });
      await expect(refused).rejects.toBeInstanceOf(SetupError);
      await expect(refused).rejects.toThrow(/^Kafka refused the sign-in\. .*PASSWORD\.$/);
      expect(rig.logged).toEqual([]);
    },
  );

  test.each([
    [{ COMPLYARK_KAFKA_CA_FILE: '' }, 'certificate is not trusted'],
    [{ COMPLYARK_KAFKA_CA_FILE: import.meta.filename }, 'file of PEM certificates'],
    [{ COMPLYARK_KAFKA_TLS: 'off' }, 'COMPLYARK_KAFKA_TLS must be on'],
  ])('a wrong setting is named at start-up (%#)', async (wrong, message) => {
    await using rig = kafkaRig(kafka.secureSettings);
    await expect(rig.bus({}, wrong)).rejects.toThrow(message);
  });
});
