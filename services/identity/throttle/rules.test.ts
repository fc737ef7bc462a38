import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../../platform/clock.ts';
import {
  lengthened,
  PER_SOURCE,
  PER_USERNAME,
  secondsToWait,
  waitAfter,
  type Streak,
} from './rules.ts';

test('five tries are free, and then the wait doubles up to fifteen minutes', () => {
  const waits = [4, 5, 6, 7, 10, 11, 5000].map(
    (failures) => waitAfter(failures, PER_SOURCE) / SECOND,
  );
  expect(waits).toEqual([0, 15, 30, 60, 480, 900, 900]);
});

test('one address, however it paces its guesses, never makes the others wait', async () => {
  const pause = fc.oneof(fc.constant(0), fc.nat(20 * MINUTE));
  await fc.assert(
    fc.property(fc.array(pause, { maxLength: 150, size: 'max' }), (pauses) => {
      let now = 0;
      let own: Streak | undefined;
      let shared: Streak | undefined;
      const live = (streak?: Streak) =>
        streak && Date.parse(streak.expiresAt) > now ? streak : undefined;
      for (const extra of pauses) {
        now += secondsToWait(own, PER_SOURCE, now) * SECOND + extra;
        own = lengthened(live(own), PER_SOURCE, now);
        shared = lengthened(live(shared), PER_USERNAME, now);
        expect(secondsToWait(shared, PER_USERNAME, now)).toBe(0);
      }
    }),
  );
});

test('a streak is not forgotten in the middle of its wait', () => {
  const nearlyOver = { failures: 40, waitUntil: '', expiresAt: new Date(SECOND).toISOString() };
  expect(Date.parse(lengthened(nearlyOver, PER_USERNAME, 0).expiresAt)).toBe(15 * MINUTE);
});
