import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { temporaryPassword, weaknessOf } from './rules.ts';

const username = 'kavita@example.com';

test('length alone decides, counted in characters and not in bytes', async () => {
  const letters = fc.array(fc.constantFrom('a', ' ', '7', 'क', '🙂'), {
    maxLength: 260,
    size: 'max',
  });
  await fc.assert(
    fc.property(letters, (rest) => {
      const length = 3 + rest.length;
      const accepted = weaknessOf(`xyz${rest.join('')}`, username) === undefined;
      expect(accepted).toBe(length >= 10 && length <= 200);
    }),
  );
});

test.each([
  [9, false],
  [10, true],
  [200, true],
  [201, false],
])('with %i characters, acceptance is %s', (length, accepted) => {
  expect(weaknessOf(`xy${'🙂'.repeat(length - 2)}`, username) === undefined).toBe(accepted);
});

test.each([
  'QwertyUiop',
  'ｐａｓｓｗｏｒｄ１２３',
  'abababababab',
  ' '.repeat(12),
  ' Kavita@Example.com',
])('"%s" is too obvious', (password) =>
  expect(weaknessOf(password, username)).toMatch(/easy to guess|name you sign in with/),
);

test('a temporary password meets the rules', () => {
  expect(weaknessOf(temporaryPassword(), username)).toBeUndefined();
});
