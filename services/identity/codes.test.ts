import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSixDigits, normaliseCode, readableCode, sixDigitCode } from './codes.ts';

const ZEROS = ['0', '０', '०', '০', '૦', '௦', '౦', '۰'].map((zero) => zero.codePointAt(0)!);

test('digits read the same in any script, whatever separates them', async () => {
  const keystroke = fc.record({
    digit: fc.nat(9),
    zero: fc.constantFrom(...ZEROS),
    gap: fc.constantFrom('', ' ', '\u00a0', '-', '–', '\u200b', '\n'),
  });
  await fc.assert(
    fc.property(fc.array(keystroke), (keys) => {
      const typed = keys.map(({ digit, zero, gap }) => String.fromCodePoint(zero + digit) + gap);
      expect(normaliseCode(typed.join(''))).toBe(keys.map(({ digit }) => digit).join(''));
    }),
  );
});

test('an emailed code keeps its leading zeros', () => {
  const codes = Array.from({ length: 1000 }, sixDigitCode);
  expect(codes.every(isSixDigits)).toBe(true);
  expect(codes.some((code) => code.startsWith('0'))).toBe(true);
});

test('a readable code has no character that looks like another', () => {
  expect(readableCode(500)).toMatch(/^([^01ilo-]{4}-){499}[^01ilo-]{4}$/);
});
