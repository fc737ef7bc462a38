import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addDays,
  addMonths,
  dayIn,
  daysBetween,
  formatDay,
  isTimeZone,
  wallTime,
} from './calendar.ts';
import { MINUTE } from './clock.ts';

const instants = fc.date({ min: new Date('1990'), max: new Date('2100'), noInvalidDate: true });
const days = instants.map((date) => date.toISOString().slice(0, 10));

test("a day turns at midnight in the organisation's zone", () => {
  expect(dayIn('2026-12-31T18:29:59.999Z', 'Asia/Kolkata')).toBe('2026-12-31');
  expect(wallTime('2026-12-31T18:30:00.000Z', 'Asia/Kolkata')).toBe('2027-01-01 00:00');
  expect(dayIn('2026-12-31T18:30:00.000Z', 'Europe/London')).toBe('2026-12-31');
});

test('a wall clock follows summer time', () => {
  expect(wallTime('2027-03-28T00:59:00Z', 'Europe/London')).toBe('2027-03-28 00:59');
  expect(wallTime('2027-03-28T01:00:00Z', 'Europe/London')).toBe('2027-03-28 02:00');
});

test('India is always five and a half hours ahead', async () => {
  await fc.assert(
    fc.property(instants, (at) => {
      const ahead = new Date(at.getTime() + 330 * MINUTE).toISOString();
      expect(wallTime(at, 'Asia/Kolkata')).toBe(ahead.slice(0, 16).replace('T', ' '));
    }),
  );
});

test("days added are days counted, across the server's own clock changes", async () => {
  expect(addDays('2028-02-28', 2)).toBe('2028-03-01');
  await fc.assert(
    fc.property(days, fc.integer({ min: -999, max: 999 }), (day, count) => {
      expect(daysBetween(day, addDays(day, count))).toBe(count);
    }),
  );
});

test.each([
  ['2027-01-31', 1, '2027-02-28'],
  ['2028-01-31', 1, '2028-02-29'],
  ['2028-02-29', 12, '2029-02-28'],
  ['2027-11-30', 3, '2028-02-29'],
  ['2027-03-31', -1, '2027-02-28'],
])('%s and %i months is %s', (day, months, end) => {
  expect(addMonths(day, months)).toBe(end);
});

test('adding months keeps the day of the month, or ends on the last', async () => {
  const monthOf = (day: string) => Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7));
  await fc.assert(
    fc.property(days, fc.integer({ min: -40, max: 40 }), (day, months) => {
      const end = addMonths(day, months);
      expect(monthOf(end) - monthOf(day)).toBe(months);
      if (end.slice(8) !== day.slice(8)) expect(addDays(end, 1).slice(8)).toBe('01');
    }),
  );
});

test('a day reads the same on any server', () => {
  expect(['2027-01-01', '2027-09-30'].map(formatDay)).toEqual(['1 Jan 2027', '30 Sep 2027']);
});

test('a zone is a name, and never an offset', () => {
  const names = ['Asia/Kolkata', 'Asia/Calcutta', 'UTC', '+05:30', 'Asia/Pune', ''];
  expect(names.filter(isTimeZone)).toEqual(['Asia/Kolkata', 'Asia/Calcutta', 'UTC']);
});
