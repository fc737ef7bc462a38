import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Vault } from '../../../platform/crypto/vault.ts';
import { readingsOf, termsOf } from './terms.ts';

const vault = new Vault(Buffer.alloc(32, 1));
const letters = (alphabet: string) =>
  fc.array(fc.constantFrom(...Array.from(alphabet)), { minLength: 3, maxLength: 40 });
const word = fc.oneof(
  letters('abcdefgh'),
  letters('कखगमरािीु्'),
  letters('தமழனரிு'),
  letters('عائشہ'),
  letters('ᱥᱟᱱᱛᱲᱤ'),
);

function termsFor(firstName: string, key = vault) {
  return termsOf(key, { firstName, lastName: '', email: '', phone: '' }, []);
}

function finds(search: string, firstName: string) {
  const stored = termsFor(firstName);
  return readingsOf(vault, search).some((terms) =>
    terms.every((term) => stored.some((each) => each.startsWith(term))),
  );
}

test('a name is found whole, and by its first 3 to 24 letters, in any script', async () => {
  await fc.assert(
    fc.property(word, fc.integer({ min: 3, max: 24 }), (name, length) => {
      expect(finds(name.join(''), name.join(''))).toBe(true);
      expect(finds(name.slice(0, length).join('').toUpperCase(), name.join(''))).toBe(true);
    }),
  );
});

test('a name is not found by a word that goes on differently', async () => {
  await fc.assert(fc.property(word, (name) => !finds(`${name.join('')}z`, `${name.join('')}y`)));
});

test('terms fit their column, and mean nothing under another organisation’s key', async () => {
  const other = new Vault(Buffer.alloc(32, 2));
  await fc.assert(
    fc.property(word, (name) => {
      const [term] = termsFor(name.join(''));
      expect(term).toMatch(/^[\w-]{8,100}$/);
      expect(termsFor(name.join(''), other)).not.toContain(term);
    }),
  );
});
