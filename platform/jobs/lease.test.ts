import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { scratchDatabase } from '../../tests/support/database.ts';
import { Problem } from '../errors.ts';
import { Lease, LEASE_TERM } from './lease.ts';

async function twoReplicas() {
  const db = await scratchDatabase()();
  const time = { now: 0 };
  const clock = { now: () => new Date(time.now) };
  const leases = ['one', 'other'].map((holder) => new Lease(db, clock, 'jobs', holder));
  return { db, time, leases, one: leases[0]!, other: leases[1]! };
}

test('of two that ask together, one holds it, at first and after it lapses', async () => {
  const { time, leases } = await twoReplicas();
  for (const now of [0, 2 * LEASE_TERM]) {
    time.now = now;
    expect((await Promise.all(leases.map((each) => each.hold()))).filter(Boolean)).toHaveLength(1);
  }
});

test('the jobs of one replica that ask together are all told yes', async () => {
  const { one } = await twoReplicas();
  expect(await Promise.all([one.hold(), one.hold(), one.hold()])).toEqual([true, true, true]);
});

test('a holder that keeps asking keeps it', async () => {
  const { time, one, other } = await twoReplicas();
  for (; time.now < 3 * LEASE_TERM; time.now += LEASE_TERM / 4) {
    expect([await one.hold(), await other.hold()]).toEqual([true, false]);
  }
});

test('it is taken over when its term ends, and the old holder cannot take or release it', async () => {
  const { time, one, other } = await twoReplicas();
  await one.hold();
  time.now = LEASE_TERM - 1;
  expect(await other.hold()).toBe(false);
  time.now = LEASE_TERM;
  expect([await other.hold(), await one.hold()]).toEqual([true, false]);
  await one.release();
  expect(await one.hold()).toBe(false);
});

test('a released lease is free at once', async () => {
  const { one, other } = await twoReplicas();
  await one.hold();
  await one.release();
  expect([await other.hold(), await one.hold()]).toEqual([true, false]);
});

test('a lease that cannot be released during an outage is left to lapse', async () => {
  const { db, time, one, other } = await twoReplicas();
  await one.hold();
  vi.spyOn(db, 'transaction').mockRejectedValueOnce(new Problem('UNAVAILABLE', 'Away'));
  await one.release();
  expect(await other.hold()).toBe(false);
  time.now = LEASE_TERM;
  expect(await other.hold()).toBe(true);
});

test('whoever is told yes has it alone for two thirds of a term', async () => {
  const { time, leases } = await twoReplicas();
  let last = { holder: leases[0], at: -Infinity };
  await fc.assert(
    fc.property(fc.constantFrom(...leases), fc.nat(LEASE_TERM), async (holder, pause) => {
      time.now += pause;
      if (!(await holder.hold())) return;
      if (holder !== last.holder) expect(time.now - last.at).toBeGreaterThan((LEASE_TERM * 2) / 3);
      last = { holder, at: time.now };
    }),
    { endOnFailure: true },
  );
});
