/** Secrets that people read from one place and type into another. */
import { randomInt } from 'node:crypto';
import { z } from 'zod';
import { asciiDigits } from '../../platform/text.ts';

/** Without 0, 1, i, l and o, which are mistaken for one another. */
const ALPHABET = 'abcdefghjkmnpqrstuvwxyz23456789';

/** Groups of four characters, such as `k7mq-x3vd`. Each group holds nearly 20 bits. */
export function readableCode(groups: number): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');
  return Array.from({ length: groups }, group).join('-');
}

export function sixDigitCode(): string {
  return String(randomInt(1_000_000)).padStart(6, '0');
}

/** Spaces, hyphens, case and the script of the digits do not count. */
export function normaliseCode(typed: string): string {
  return asciiDigits(typed.normalize('NFKC'))
    .replace(/[\s\p{Pd}\p{Cf}]/gu, '')
    .toLowerCase();
}

export const typedCode = z.string().overwrite(normaliseCode);

export function isSixDigits(code: string): boolean {
  return /^\d{6}$/.test(code);
}
