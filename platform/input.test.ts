import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import * as input from './input.ts';

const awkward = fc.constantFrom(
  ' ',
  '\r',
  '\n',
  '\t',
  '\0',
  '\u200b',
  '\u2028',
  '\u0301',
  '@',
  '.',
);
const anyText = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 2 })) });

function mistakeIn(schema: z.ZodType, value: unknown) {
  return schema.safeParse(value).error?.issues[0]?.message;
}

test.each([
  [' Rina.Das+dpr@Example.COM\n', 'rina.das+dpr@example.com'],
  ['\u202arina@example.com\u202c\u200b', 'rina@example.com'],
  ["d'souza@mail.example.com", "d'souza@mail.example.com"],
  ['रीना@उदाहरण.example.com', 'रीना@उदाहरण.example.com'],
])('the address %j is taken as %s', (typed, address) => {
  expect(input.email.parse(typed)).toBe(address);
});

test.each([
  'rina',
  'rina@example',
  'rina@example,com',
  'rina@example.com.',
  'rina..das@example.com',
  'rina das@example.com',
  'Rina <rina@example.com>',
  'rina@example.com,arjun@example.com',
  'rina@example.com\r\nBcc: arjun',
  `${'r'.repeat(243)}@example.com`,
])('the address %j is refused with an example', (typed) => {
  expect(mistakeIn(input.email, typed)).toContain('like name@example.com');
});

test('an accepted address is one address, on one line, and is accepted again unchanged', async () => {
  await fc.assert(
    fc.property(anyText, (text) => {
      const { data } = input.email.safeParse(`r${text}a@example.com`);
      if (data === undefined) return;
      expect(data).toMatch(/^[^\s\p{Cc}@,;<>]+@example\.com$/u);
      expect(input.email.parse(data)).toBe(data);
    }),
  );
});

test.each([
  '9876543210',
  '98765 43210',
  '098765-43210',
  '98765.43210',
  '98765\u00a043210',
  '98765\u201343210',
  '98765\t43210',
  '91 98765 43210',
  '+91 98765 43210',
  '+91 (0) 98765 43210',
  '(+91) 98765 43210',
  '0091 9876543210',
  '\u202a+91 98765 43210\u202c',
  '+91\u202f98765\u202f43210',
  '९८७६५ ४३२१०',
  '௯௮௭௬௫௪௩௨௧௦',
])('the phone number %j is understood', (typed) => {
  expect(input.phone.parse(typed)).toBe('+919876543210');
});

test('landlines and numbers abroad are understood', () => {
  expect(input.phone.parse('(080) 2345 6789')).toBe('+918023456789');
  expect(input.phone.parse('+44 20 7946 0958')).toBe('+442079460958');
});

test.each(['98765', 'call 9876543210', '9876543210 / 9876543211', '9'.repeat(50)])(
  'the phone number %j is refused with an example',
  (typed) => {
    expect(mistakeIn(input.optionalPhone, typed)).toContain('like 98765 43210');
  },
);

test('blank is empty where a field is optional, and asked for where it is not', () => {
  expect([input.optionalEmail.parse(' '), input.optionalPhone.parse(' ')]).toEqual(['', '']);
  expect(mistakeIn(input.email, ' ')).toBe('Enter an email address.');
  expect(mistakeIn(input.phone, ' ')).toBe('Enter a phone number.');
  expect(mistakeIn(input.line('your name', 9), ' \u200b\n')).toBe('Enter your name.');
  expect(mistakeIn(input.prose('your request', 9), '\r\n\0')).toBe('Enter your request.');
});

test('a line is measured after tidying, and its limit is named', () => {
  expect(input.line('your name', 8).parse('  Rina \r\n Das ')).toBe('Rina Das');
  expect(mistakeIn(input.line('your name', 1000), 'r'.repeat(1001))).toBe(
    'Your name must be 1,000 characters or fewer.',
  );
});

test('a limit counts as the database does, so whatever passes fits its column', () => {
  expect(input.line('your name', 4).parse('🙏🙏')).toBe('🙏🙏');
  expect(mistakeIn(input.line('your name', 4), '🙏🙏🙏')).toContain('4 characters or fewer');
  expect(mistakeIn(input.prose('your request', 4), '🙏🙏🙏')).toContain('4 characters or fewer');
});

test('prose keeps its lines, tabs and joiners', () => {
  const typed = '\nOne\r\n\r\n\tर्\u200dय\0\rThree \n';
  expect(input.prose('your request', 99).parse(typed)).toBe('One\n\n\tर्\u200dय\nThree');
});

test('tidied text holds no stray control character, and tidying again changes nothing', async () => {
  const rules = [
    [input.optionalLine('it', 999), /[\p{Cc}\u2028]|^\s|\s$| {2}/u],
    [input.optionalProse('it', 999), /[^\P{Cc}\n\t]|^\s|\s$/u],
  ] as const;
  await fc.assert(
    fc.property(anyText, fc.constantFrom(...rules), (text, [rule, stray]) => {
      const tidy = rule.parse(text);
      expect(tidy).not.toMatch(stray);
      expect(rule.parse(tidy)).toBe(tidy);
    }),
  );
});

test('a day must exist', () => {
  const days = ['', '2028-02-29', '2027-02-29', '2027-04-31', '14/01/2027'];
  expect(days.filter((day) => !mistakeIn(input.optionalDay, day))).toEqual(['', '2028-02-29']);
});

test('a list has defaults, a largest page, and sorts only by its own keys', () => {
  expect(input.listInput.parse({})).toEqual({ search: '', page: 1, pageSize: 25 });
  expect(mistakeIn(input.listInput, { pageSize: 201 })).toContain('from 1 to 200');
  const sort = input.sortInput(['name', 'due'], '-due');
  expect(sort.parse('')).toEqual({ by: 'due', direction: 'desc' });
  expect(sort.parse('name')).toEqual({ by: 'name', direction: 'asc' });
  expect(mistakeIn(sort, 'password')).toBe('Sort by one of: name, due.');
});

test('parsing reports each wrong field once, by its path', () => {
  const schema = z.object({ email: input.email, nominee: z.object({ phone: input.phone }) });
  expect(() => input.parse(schema, { email: '', nominee: { phone: '1' } })).toThrow(
    expect.objectContaining({
      code: 'VALIDATION_ERROR',
      fields: ['email', 'nominee.phone'].map((field) => ({ field, message: expect.any(String) })),
    }),
  );
});

test('an edit changes only what was sent and differs', () => {
  const stored = { name: 'Rina', city: 'Pune', note: 'Old' };
  expect(input.changesTo(stored, { name: 'Rina', city: undefined, note: '' })).toEqual({
    note: '',
  });
});
