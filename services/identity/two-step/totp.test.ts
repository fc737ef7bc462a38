import { expect, test } from 'vitest';
import { stepOf } from './totp.ts';

// RFC 6238, appendix B: the SHA-1 secret, and the last six digits of its code at 1111111109 s.
const secret = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';
const code = '081804';
const step = 0x23523ec;

test('a code names its own step from one step before it to one step after', () => {
  const steps = [-2, -1, 0, 1, 2].map((drift) =>
    stepOf(code, secret, new Date((step + drift) * 30_000)),
  );
  expect(steps).toEqual([undefined, step, step, step, undefined]);
});
