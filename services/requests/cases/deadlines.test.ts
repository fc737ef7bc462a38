import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays, daysBetween } from '../../../platform/calendar.ts';
import { dueDate, longestSpan, nextReminder } from './deadlines.ts';

const day = fc.nat(3650).map((days) => addDays('2024-01-01', days));
const period = fc.record({
  length: fc.integer({ min: 1, max: 90 }),
  unit: fc.constantFrom('DAYS', 'MONTHS'),
});

test('a month ends on the same date, or on the last that there is', () => {
  expect(dueDate('2027-01-15', { length: 1, unit: 'MONTHS' })).toBe('2027-02-15');
  expect(dueDate('2028-01-31', { length: 1, unit: 'MONTHS' })).toBe('2028-02-29');
});

test('a due date is after receipt and within the longest span of its period', async () => {
  await fc.assert(
    fc.property(day, period, (receivedOn, given) => {
      const days = daysBetween(receivedOn, dueDate(receivedOn, given));
      expect(days).toBeGreaterThan(0);
      expect(days).toBeLessThanOrEqual(longestSpan(given));
    }),
  );
});

test('reminders fall three days before, on the day, a day after and then weekly', () => {
  const days = ['2027-01-01'];
  while (days.length < 6) days.push(nextReminder('2027-01-31', days.at(-1)!));
  expect(days.slice(1)).toEqual([
    '2027-01-28',
    '2027-01-31',
    '2027-02-01',
    '2027-02-07',
    '2027-02-14',
  ]);
});

test('the next reminder is always later, and never skips the due day', async () => {
  await fc.assert(
    fc.property(day, fc.integer({ min: -40, max: 40 }), (dueOn, offset) => {
      const today = addDays(dueOn, offset);
      const next = nextReminder(dueOn, today);
      expect(next > today).toBe(true);
      expect(next <= dueOn).toBe(offset < 0);
    }),
  );
});
