import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../../../platform/clock.ts';
import { REQUESTER_CODES, secondsUntilNext } from './allowance.ts';

test('whoever waits as long as they are told may send, and no hour holds more than ten', async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(5 * MINUTE), { maxLength: 40, size: 'max' }), (pauses) => {
      const sends: number[] = [];
      let now = 0;
      for (const pause of pauses) {
        now += pause;
        const wait = secondsUntilNext(sends, REQUESTER_CODES, now);
        now += wait * SECOND;
        expect(secondsUntilNext(sends, REQUESTER_CODES, now)).toBe(0);
        expect(sends.filter((sent) => sent > now - 30 * SECOND)).toEqual([]);
        expect(sends.filter((sent) => sent > now - HOUR).length).toBeLessThan(10);
        sends.push(now);
      }
    }),
  );
});
