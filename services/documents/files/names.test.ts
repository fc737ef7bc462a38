import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanName, extensionOf, MAX_NAME_LENGTH, shortened } from './names.ts';

test.each([
  ['C:\\Users\\rina\\id card.pdf', 'id card.pdf'],
  ['../../id.pdf', 'id.pdf'],
  ['id\r\n\0.pdf', 'id.pdf'],
  ['id\u202efdp.exe', 'idfdp.exe'],
  [' setup.exe. . ', 'setup.exe'],
  ['..', 'file'],
  ['', 'file'],
])('%j is cleaned to %j', (given, clean) => {
  expect(cleanName(given)).toBe(clean);
});

test.each(['आधार कार्ड.pdf', 'ശ്രീ\u200cകുമാർ.jpg', 'درخواست (۲).docx', '"a" 100% & b;.txt'])(
  '%s is kept as it is',
  (name) => {
    expect(shortened(cleanName(name))).toBe(name);
  },
);

test('a clean name is never empty, holds no path or control character, and stays clean', async () => {
  const unit = fc.oneof(
    fc.constantFrom('/', '\\', '.', ' ', '\u202e', '\ud83d', '\n'),
    fc.string(),
  );
  await fc.assert(
    fc.property(fc.string({ unit }), (given) => {
      const name = cleanName(given);
      expect(name).toMatch(/^[^/\\\p{Cc}\p{Cs}\p{Bidi_Control}]+$/u);
      expect(cleanName(name)).toBe(name);
    }),
  );
});

test('a long name keeps its extension and is never cut inside a letter', async () => {
  const letter = fc.constantFrom('a', 'क्षि', '👩‍👩‍👧', 'e\u0301');
  await fc.assert(
    fc.property(letter, fc.integer({ min: 1, max: 400 }), (each, count) => {
      const name = shortened(`${each.repeat(count)}.DOCX`);
      expect(name.length).toBeLessThanOrEqual(MAX_NAME_LENGTH);
      expect(name.replaceAll(each, '')).toBe('.DOCX');
      expect(extensionOf(name)).toBe('docx');
    }),
  );
});
