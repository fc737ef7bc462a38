/**
 * Search over sealed text. A word is stored as a chain of keyed hashes, one for each of its
 * beginnings, so the term for "rin" is the start of the term for "rina" and one range of an index
 * finds both. The index shows which words begin alike, and nothing of the words themselves.
 */
import type { Vault } from '../../../platform/crypto/vault.ts';
import { isEmail, normaliseEmail, normalisePhone } from '../../../platform/input.ts';
import { asciiDigits, fold } from '../../../platform/text.ts';
import type { Identifier } from '../../../protos/generated/requests.ts';
import type { Requester } from '../cases/sealed.ts';

/** Shorter words match only whole, and so do longer ones past their first LONGEST characters. */
const SHORTEST = 3;
const LONGEST = 24;
const MAX_WORDS_SOUGHT = 6;

function wordsOf(text: string): string[] {
  // D'Souza is typed with and without its apostrophe.
  return (
    fold(text)
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

function wordTerm(vault: Vault, word: string): string {
  const letters = Array.from(word);
  if (letters.length < SHORTEST) return vault.hash(`whole ${word}`).slice(0, 12);
  let start = letters.slice(0, SHORTEST).join('');
  let term = vault.hash(`start ${start}`).slice(0, 8);
  for (const letter of letters.slice(SHORTEST, LONGEST)) {
    start += letter;
    term += vault.hash(`start ${start}`).slice(0, 3);
  }
  return letters.length > LONGEST ? term + vault.hash(`whole ${word}`) : term;
}

/** An Indian number without its country code or trunk zero, as people remember it. */
function phoneDigits(phone: string): string {
  return phone.replace(/[^\d+]/g, '').replace(/^(\+91|0+)|\+/g, '');
}

export function emailHash(vault: Vault, email: string): string {
  return vault.hash(`email ${email}`);
}

/** The terms that another case from the same person would share. */
export function contactTerms(vault: Vault, { email, phone }: Requester): string[] {
  return [email && emailHash(vault, email), phone && wordTerm(vault, phoneDigits(phone))].filter(
    Boolean,
  );
}

export function termsOf(vault: Vault, requester: Requester, identifiers: Identifier[]): string[] {
  const { firstName, lastName, email } = requester;
  const name = `${firstName} ${lastName}`;
  const texts = [
    name,
    name.replace(/['’]/g, ' '),
    email.split('@')[0],
    ...identifiers.map(({ value }) => value),
  ];
  const words = [...new Set(wordsOf(texts.join(' ')))].map((word) => wordTerm(vault, word));
  return [...new Set([...contactTerms(vault, requester), ...words])];
}

/** The ways to read a search. A case matches if it has every term of one reading. */
export function readingsOf(vault: Vault, search: string): string[][] {
  const address = normaliseEmail(search);
  if (isEmail(address)) return [[emailHash(vault, address)]];

  const readings = [wordsOf(search.replace(/@.*/, '')).slice(0, MAX_WORDS_SOUGHT)];
  const typed = asciiDigits(search);
  if (/^[\d\s+()-]{5,}$/.test(typed)) readings.push([phoneDigits(normalisePhone(typed) ?? typed)]);
  return readings
    .filter((words) => words[0])
    .map((words) => words.map((word) => wordTerm(vault, word)));
}
