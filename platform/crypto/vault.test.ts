import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { deriveKey, Vault } from './vault.ts';

const key = Buffer.alloc(32, 1);
const vault = new Vault(key);
const another = new Vault(Buffer.alloc(32, 2));

test('any JSON value comes back, in any script', async () => {
  await fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      const opened = new Vault(key).open(vault.seal(value, 'a'), 'a');
      expect(JSON.stringify(opened)).toBe(JSON.stringify(value));
    }),
  );
});

test("a value opens neither in another record nor with another organisation's key", () => {
  const sealed = vault.seal('Rina', 'a');
  expect(() => vault.open(sealed, 'b')).toThrow('authenticate');
  expect(() => another.open(sealed, 'a')).toThrow('authenticate');
});

test('a hash depends on the text and the key', () => {
  expect(vault.hash('rina')).toMatch(/^[\w-]{22}$/);
  expect(new Set([vault.hash('rina'), vault.hash('Rina'), another.hash('rina')]).size).toBe(3);
});

test('what earlier versions stored can still be opened and found', () => {
  expect(vault.open('ATyDlPzKLfimcc4Obex+kXDT4wyeyVwnvQ9WGiXsSTzxYMF5TFjni7SjFg==', 'a')).toBe(
    'रीना',
  );
  expect(vault.hash('rina')).toBe('BOl21aaDcW-ikpziPTZTNN');
});

test('each use of a secret has its own key', () => {
  expect(deriveKey(key, 'seal')).not.toEqual(deriveKey(key, 'hash'));
});
