import { expect, test } from 'vitest';
import { scratchDatabase } from '../../tests/support/database.ts';
import { DAY, instant, SECOND } from '../clock.ts';
import { Problem } from '../errors.ts';
import { createLogger } from '../log.ts';
import { createConsumer, MAX_ATTEMPTS } from './consumer.ts';
import { parkedEvents, replayParked } from './failed-events.ts';

const OUTAGE = new Problem('UNAVAILABLE', 'Not answering.');

function events(...ids: string[]): any[] {
  return ids.map((id) => ({ id, type: 'requests.CaseViewed' }));
}

/** A consumer that takes a batch whole, unless `faults` has an error for one of its events. */
async function setUp(faults: Record<string, Error>) {
  const db = await scratchDatabase()();
  let now = 0;
  const clock = { now: () => new Date(now) };
  const handled: string[] = [];
  const consumer = createConsumer(
    {
      name: 'test',
      types: ['requests.CaseViewed'],
      async handle(batch) {
        for (const { id } of batch) if (faults[id]) throw faults[id];
        handled.push(...batch.map(({ id }) => id));
      },
    },
    { db, clock, log: createLogger('silent') },
  );
  function retryAfter(milliseconds: number) {
    now += milliseconds;
    return consumer.retry();
  }
  const parked = async () => (await parkedEvents(db)).map((failure) => failure.eventId);
  const replay = (id?: string) => replayParked(db, instant(clock), id);
  return { consumer, handled, retryAfter, parked, replay };
}

test('a consumer gets only the types that it asked for', async () => {
  const { consumer, handled } = await setUp({});
  await consumer.receive([...events('a'), { id: 'b', type: 'requests.CaseClosed' }]);
  expect(handled).toEqual(['a']);
});

test('a failing event is set aside while the rest flow on, and is handled once it can be', async () => {
  const faults: Record<string, Error> = { b: new Error('Bad') };
  const { consumer, handled, retryAfter } = await setUp(faults);
  await consumer.receive(events('a', 'b', 'c'));
  expect(handled).toEqual(['a', 'c']);

  delete faults.b;
  expect([await retryAfter(DAY), await retryAfter(DAY)]).toEqual([true, false]);
  expect(handled).toEqual(['a', 'c', 'b']);
});

test('each wait is four times the last, and then the event is parked', async () => {
  const { consumer, retryAfter, parked } = await setUp({ a: new Error('Bad') });
  await consumer.receive(events('a'));
  for (const seconds of [4, 16, 64, 256, 1024]) {
    expect(await parked()).toEqual([]);
    expect([await retryAfter(seconds * SECOND - 1), await retryAfter(1)]).toEqual([false, true]);
  }
  expect(await parked()).toEqual(['a']);
  expect(await retryAfter(DAY)).toBe(false);
});

test('parked events are replayed singly or all together', async () => {
  const faults: Record<string, Error> = { a: new Error('Bad'), b: new Error('Bad') };
  const { consumer, handled, retryAfter, parked, replay } = await setUp(faults);
  await consumer.receive(events('a', 'b'));
  while (await retryAfter(DAY));
  delete faults.a;
  delete faults.b;

  expect(await replay('b')).toBe(1);
  await retryAfter(0);
  expect([handled, await parked()]).toEqual([['b'], ['a']]);
  expect(await replay()).toBe(1);
  await retryAfter(0);
  expect([handled, await parked()]).toEqual([['b', 'a'], []]);
});

test('an outage sets nothing aside and lets nothing overtake', async () => {
  const faults: Record<string, Error> = { a: OUTAGE };
  const { consumer, handled, retryAfter } = await setUp(faults);
  await expect(consumer.receive(events('a', 'b'))).rejects.toBe(OUTAGE);
  expect([handled, await retryAfter(DAY)]).toEqual([[], false]);

  delete faults.a;
  await consumer.receive(events('a', 'b'));
  expect(handled).toEqual(['a', 'b']);
});

test("an outage uses up none of an event's attempts", async () => {
  const faults: Record<string, Error> = { a: new Error('Bad') };
  const { consumer, retryAfter, parked } = await setUp(faults);
  await consumer.receive(events('a'));
  faults.a = OUTAGE;
  for (let tries = 0; tries < MAX_ATTEMPTS; tries++) {
    await expect(retryAfter(DAY)).rejects.toBe(OUTAGE);
  }
  expect(await parked()).toEqual([]);
});
