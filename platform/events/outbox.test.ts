import { expect, test, vi } from 'vitest';
import { addNote, noteIds, scratchDatabase } from '../../tests/support/database.ts';
import { ShiftableClock } from '../clock.ts';
import { inProcessBus } from './event.ts';
import { createOutbox, relay } from './outbox.ts';

const outbox = createOutbox(new ShiftableClock());

async function setUp() {
  const db = await scratchDatabase()();
  const bus = inProcessBus();
  const received: any[] = [];
  bus.subscribe('listener', async (events) => void received.push(...events));
  const change = (id: number, andThen = () => {}) =>
    db.transaction(async (tx) => {
      await addNote(tx, id);
      const origin = { organisationId: 'kaveri', userId: 'arjun' };
      await outbox.add(tx, origin, 'documents.FileStored', `note ${id}`, { size: id });
      andThen();
    });
  return { db, bus, received, change };
}

test('a change and its event happen together or not at all', async () => {
  const { db, bus, received, change } = await setUp();
  await Promise.allSettled([change(1, () => expect.unreachable()), change(2)]);
  await relay(db, bus);
  expect(await noteIds(db)).toEqual([2]);
  expect(received).toMatchObject([
    { organisationId: 'kaveri', actorId: 'arjun', subjectId: 'note 2', data: { size: 2 } },
  ]);
});

test('events are relayed once, in order, 200 at a time', async () => {
  const { db, bus, received, change } = await setUp();
  const ids = Array.from({ length: 250 }, (_, id) => id);
  await Promise.all(ids.map((id) => change(id)));
  await relay(db, bus);
  expect(received).toHaveLength(200);
  expect([await relay(db, bus), await relay(db, bus)]).toEqual(['caught up', false]);
  expect(received.map((event) => event.data.size)).toEqual(ids);
});

test('an event stays until every consumer has it, and comes again with the same id', async () => {
  const { db, bus, received, change } = await setUp();
  bus.subscribe('shaky', vi.fn().mockRejectedValueOnce(new Error('Down')));
  await change(1);
  await expect(relay(db, bus)).rejects.toThrow('Down');
  expect([await relay(db, bus), await relay(db, bus)]).toEqual(['caught up', false]);
  expect(received).toEqual([received[0], received[0]]);
});
