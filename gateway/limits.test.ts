import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { networkOf } from './limits.ts';

test.each([
  ['192.0.2.1', '::ffff:192.0.2.1'],
  ['192.0.2.1', '192.0.2.1:50123'],
  ['2001:db8:0:1::1', '2001:db8::1:a:b:c:d'],
  ['2001:db8::1', '2001:0DB8:0000:0000:0000:0000:0000:0002'],
  ['2001:db8::1', '[2001:db8::1]:50123'],
])('%s and %s are one network', (one, other) => {
  expect(networkOf(one)).toBe(networkOf(other));
});

test.each([
  ['192.0.2.1', '192.0.2.2'],
  ['::ffff:192.0.2.1', '::ffff:192.0.2.2'],
  ['2001:db8:0:1::1', '2001:db8:0:2::1'],
  ['2001:db8::1', '2001:db8:1::'],
])('%s and %s are two networks', (one, other) => {
  expect(networkOf(one)).not.toBe(networkOf(other));
});

test('an IPv6 network is its first four groups, however the zeros are shortened', async () => {
  const group = fc.oneof(fc.constant(0), fc.nat(0xffff)).map((value) => value.toString(16));
  await fc.assert(
    fc.property(fc.array(group, { minLength: 8, maxLength: 8 }), (groups) => {
      const shortest = new URL(`http://[${groups.join(':')}]`).hostname.slice(1, -1);
      expect(networkOf(shortest)).toBe(groups.slice(0, 4).join(':'));
    }),
  );
});

test('whatever a proxy passes on as the address, it has a network', async () => {
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...':.[]%0af'.split('')), size: 'medium' }),
      (text) => {
        expect(networkOf(text)).toBeTypeOf('string');
      },
    ),
  );
});
