/** The zod pieces from which services build their input rules. */
import { parsePhoneNumberFromString } from 'libphonenumber-js/min';
import { z } from 'zod';
import { flag } from './database/schema.ts';
import { invalidFields } from './errors.ts';
import { asciiDigits } from './text.ts';

type Text = z.ZodType<string, string>;

export const MAX_PAGE_SIZE = 200;

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const firstPerField = new Map<string, string>();
  for (const issue of result.error.issues) {
    const field = issue.path.join('.');
    if (!firstPerField.has(field)) firstPerField.set(field, issue.message);
  }
  throw invalidFields([...firstPerField].map(([field, message]) => ({ field, message })));
}

function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function limited(what: string, max: number, tidy: (text: string) => string): z.ZodString {
  const tooLong = `${sentence(what)} must be ${max.toLocaleString('en-IN')} characters or fewer.`;
  // Not zod's `max`, which counts an emoji once where a column of SQL Server counts it twice.
  return z
    .string()
    .overwrite((text) =>
      tidy(text)
        .replace(/^[\s\u200b]+/, '')
        .trimEnd()
        .normalize('NFC'),
    )
    .refine((text) => text.length <= max, tooLong);
}

/** One line, which may be empty. `what` reads like "the business name". */
export function optionalLine(what: string, max: number): z.ZodString {
  return limited(what, max, (text) => text.replace(/[\s\p{Cc}]+/gu, ' '));
}

export function line(what: string, max: number): z.ZodString {
  return optionalLine(what, max).min(1, `Enter ${what}.`);
}

/** Any number of lines, which may be empty. */
export function optionalProse(what: string, max: number): z.ZodString {
  return limited(what, max, (text) =>
    text.replace(/\r\n?/g, '\n').replace(/(?![\n\t])\p{Cc}/gu, ''),
  );
}

export function prose(what: string, max: number): z.ZodString {
  return optionalProse(what, max).min(1, `Enter ${what}.`);
}

export function normaliseEmail(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
    .normalize('NFC');
}

// Addresses in Indian scripts are real, so this names what cannot appear and not what can.
const ATOM = String.raw`[^\s\p{Cc}@<>()[\]\\,;:".]+`;
const LABEL = String.raw`[\p{L}\p{M}\p{N}-]+`;
const EMAIL = new RegExp(String.raw`^${ATOM}(\.${ATOM})*@${LABEL}(\.${LABEL})+$`, 'u');

export function isEmail(text: string): boolean {
  return text.length <= 254 && EMAIL.test(text);
}

export const optionalEmail: Text = z
  .string()
  .overwrite(normaliseEmail)
  .refine((text) => !text || isEmail(text), 'Enter an email address like name@example.com.');

export const email: Text = optionalEmail.refine(Boolean, 'Enter an email address.');

/** A number as people type it, in E.164. India unless it says otherwise. */
export function normalisePhone(text: string): string | undefined {
  if (text.length > 40) return undefined;
  const typed = asciiDigits(text.replace(/\p{Cf}/gu, ''))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^\(\+/, '+(');
  const number = parsePhoneNumberFromString(typed, { defaultCountry: 'IN', extract: false });
  return number?.isValid() ? number.number : undefined;
}

export const optionalPhone: Text = z.string().transform((text, context) => {
  const number = text.trim() && normalisePhone(text);
  if (number !== undefined) return number;
  context.addIssue('Enter a phone number like 98765 43210, or start with + and the country code.');
  return z.NEVER;
});

export const phone: Text = optionalPhone.refine(Boolean, 'Enter a phone number.');

/** A day, or ''. */
export const optionalDay: Text = z
  .string()
  .refine((text) => !text || z.regexes.date.test(text), 'Enter a real date, as YYYY-MM-DD.');

export function wholeNumber(what: string, min: number, max: number): z.ZodNumber {
  const message = `${sentence(what)} must be from ${min} to ${max.toLocaleString('en-IN')}.`;
  return z.number().min(min, message).max(max, message);
}

/** A switch in an edit, as it is stored. */
export const optionalFlag = z.boolean().transform(flag).optional();

/** The version that an edit was made from. */
export const version = z.number().min(1, 'Send the version that you last read.');

/** What every list takes. */
export const listInput = z.object({
  search: optionalLine('the search', 254).default(''),
  page: wholeNumber('the page', 1, 1_000_000).default(1),
  pageSize: wholeNumber('the page size', 1, MAX_PAGE_SIZE).default(25),
});

export interface Sort<Key extends string> {
  by: Key;
  direction: 'asc' | 'desc';
}

/** Reads `name` or `-name`. */
export function sortInput<const Key extends string>(
  keys: readonly Key[],
  fallback: NoInfer<Key | `-${Key}`>,
): z.ZodType<Sort<Key>, string> {
  return z.string().transform((given, context) => {
    const text = given || fallback;
    const by = keys.find((key) => key === text.replace(/^-/, ''));
    if (by) return { by, direction: text.startsWith('-') ? 'desc' : 'asc' };
    context.addIssue(`Sort by one of: ${keys.join(', ')}.`);
    return z.NEVER;
  });
}

/** The fields of an edit that were sent and differ from what is stored. */
export function changesTo<Stored extends object>(
  stored: Stored,
  edit: Partial<NoInfer<Stored>>,
): Partial<Stored> {
  const changed = Object.entries(edit).filter(
    ([field, value]) => value !== undefined && value !== stored[field as keyof Stored],
  );
  return Object.fromEntries(changed) as Partial<Stored>;
}
