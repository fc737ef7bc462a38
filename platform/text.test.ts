import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { asciiDigits, counted, fold, fullName } from './text.ts';

const NUMERALS = 'arab arabext beng deva gujr guru knda mlym mtei olck orya tamldec telu'.split(
  ' ',
);

test.each(NUMERALS)('%s digits become ASCII ones', (numberingSystem) => {
  const format = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false });
  expect(asciiDigits(`No. ${format.format(9876543210)}`)).toBe('No. 9876543210');
});

test.each([
  ['case and spacing', '  RINA \t Das\u00a0', 'rina das'],
  ['Latin accents', 'José Gonçalves', 'jose goncalves'],
  ['full-width letters', 'ＤＰＲ－１', 'dpr-1'],
  ['joiners', 'र्\u200dय', 'र्य'],
  ['the two ways to write a nukta', '\u095bोया', '\u091c\u093cोया'],
  ['the two ways to write a Tamil vowel', 'க\u0bca', 'க\u0bc6\u0bbe'],
  ['the script of digits', '२०२७', '2027'],
])('folding ignores %s', (_what, one, other) => {
  expect(fold(one)).toBe(fold(other));
});

test('folding keeps vowel signs, which tell names apart', () => {
  expect(new Set(['रीना', 'रानी', 'रन'].map(fold)).size).toBe(3);
});

test('folding is the same for every normal form, and for text already folded', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      for (const form of [fold(text), text.normalize('NFD'), text.normalize('NFKC')]) {
        expect(fold(form)).toBe(fold(text));
      }
    }),
  );
});

test('a name may be one word', () => {
  expect(fullName({ firstName: 'Rina', lastName: '' })).toBe('Rina');
  expect(fullName({ firstName: 'Rina', lastName: 'Das' })).toBe('Rina Das');
});

test('only one of something is singular', () => {
  expect([0, 1, 2].map((count) => counted(count, 'day'))).toEqual(['0 days', '1 day', '2 days']);
});
