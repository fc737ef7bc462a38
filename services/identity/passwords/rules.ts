/** What makes a password acceptable: length and not being an obvious guess (NIST SP 800-63B). */
import { z } from 'zod';
import { invalid } from '../../../platform/errors.ts';
import { readableCode } from '../codes.ts';

const MIN_LENGTH = 10;
const MAX_LENGTH = 200;

/** infra/keycloak/realm.json has the same list. */
export const GUESSABLE = new Set([
  '0123456789',
  '0987654321',
  '1234567890',
  '12345678910',
  '123456789012',
  '1q2w3e4r5t',
  '9876543210',
  'abcd123456',
  'abcdefghij',
  'admin12345',
  'admin@1234',
  'admin@12345',
  'administrator',
  'asdfghjkl;',
  'changeme123',
  'complyark123',
  'complyark@123',
  'complyarkadmin',
  'iloveyou123',
  'india@1234',
  'india@12345',
  'letmein123',
  'password12',
  'password123',
  'password1234',
  'password12345',
  'password@1',
  'password@123',
  'passwordpassword',
  'qwerty1234',
  'qwerty12345',
  'qwerty123456',
  'qwerty@123',
  'qwertyuiop',
  'welcome123',
  'welcome@123',
]);

/** One password is one password, whichever keyboard composed its characters. */
export function normalisePassword(password: string): string {
  return password.normalize('NFKC');
}

/** A password that is being checked and not chosen. Normalising may shorten it. */
export const typedPassword = z
  .string()
  .min(1, 'Enter your password.')
  .max(5 * MAX_LENGTH, `A password is ${MAX_LENGTH} characters or fewer.`);

/** Why this account may not have this password, if there is a reason. */
export function weaknessOf(password: string, username: string): string | undefined {
  const normal = normalisePassword(password);
  const characters = Array.from(normal.slice(0, 2 * MAX_LENGTH + 1));
  if (characters.length < MIN_LENGTH) {
    return `Choose a password of at least ${MIN_LENGTH} characters. A few words will do.`;
  }
  if (characters.length > MAX_LENGTH) {
    return `Choose a password of ${MAX_LENGTH} characters or fewer.`;
  }
  const plain = normal.trim().toLowerCase();
  if (plain === username) return 'Choose a password that is not the name you sign in with.';
  if (GUESSABLE.has(plain) || new Set(characters).size <= 2) {
    return 'That password is too easy to guess. Try a few unrelated words.';
  }
  return undefined;
}

export function checkStrength(field: string, password: string, username: string): void {
  const weakness = weaknessOf(password, username);
  if (weakness) throw invalid(field, weakness);
}

export function temporaryPassword(): string {
  return readableCode(4);
}
