import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { deviceOf } from './device.ts';

test.each([
  [
    'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0',
    'Firefox on Windows',
  ],
  ['curl/8.5.0', 'curl'],
  ['', 'Unknown device'],
])('"%s" is %s', (userAgent, device) => expect(deviceOf(userAgent)).toBe(device));

test('any header gives a name that fits its column', async () => {
  await fc.assert(
    fc.property(fc.string({ maxLength: 300, size: 'max' }), (userAgent) => {
      expect(deviceOf(userAgent)).toMatch(/^.{1,100}$/);
    }),
  );
});
