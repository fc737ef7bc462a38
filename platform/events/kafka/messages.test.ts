import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { anEvent } from '../../../tests/support/data-folder.ts';
import { MAX_SEND_BYTES, toEvent, toSends } from './messages.ts';

test('events come back whole and in order, from sends that a broker will take', async () => {
  const event = fc
    .record({ trace: fc.string({ unit: 'grapheme' }), size: fc.nat(MAX_SEND_BYTES / 2) })
    .map(({ trace, size }) => anEvent({ trace, data: { text: 'x'.repeat(size) } }));
  await fc.assert(
    fc.property(fc.array(event), (events: any[]) => {
      const sends = toSends(events);
      expect(sends.flat().map(({ value }) => toEvent(value))).toEqual(events);
      expect(sends.flat().map(({ key }) => key)).toEqual(events.map((each) => each.subjectId));
      for (const messages of sends) {
        const size = messages.reduce((sum, { value }) => sum + value.length, 0);
        expect(size).toBeGreaterThan(0);
        expect(size).toBeLessThanOrEqual(MAX_SEND_BYTES);
      }
    }),
    { numRuns: 25 },
  );
});

test('nothing else is taken for an event', async () => {
  const text = fc.oneof(fc.json(), fc.string({ unit: 'binary' }));
  await fc.assert(fc.property(text, (value) => toEvent(Buffer.from(value)) === undefined));
  expect(toEvent(null)).toBeUndefined();
  for (const fault of [{ id: 'x'.repeat(37) }, { data: null }, { subjectId: 7 }]) {
    expect(toEvent(Buffer.from(JSON.stringify(anEvent(fault))))).toBeUndefined();
  }
});
