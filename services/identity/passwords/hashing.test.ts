import { argon2Sync } from 'node:crypto';
import { expect, test } from 'vitest';
import { hashPassword, verifyPassword } from './hashing.ts';

const password = 'lantern river mango';

test('a hash is salted, and matches its own password alone', async () => {
  const stored = await hashPassword(password);
  expect(await hashPassword(password)).not.toBe(stored);
  expect(await verifyPassword(password, stored)).toBe(true);
  expect(await verifyPassword(`${password} `, stored)).toBe(false);
});

test('a hash made at another cost still verifies', async () => {
  const nonce = Buffer.from('twelve bytes');
  const cost = { memory: 64, passes: 3, parallelism: 2, tagLength: 24 };
  const tag = argon2Sync('argon2id', { ...cost, nonce, message: password });
  const stored = `$argon2id$v=19$m=64,t=3,p=2$${nonce.toString('base64')}$${tag.toString('base64')}`;
  expect(await verifyPassword(password, stored)).toBe(true);
});

test('no password matches a missing hash, and a damaged one is an error', async () => {
  expect(await verifyPassword('', undefined)).toBe(false);
  await expect(verifyPassword(password, '$argon2id$')).rejects.toThrow(/PHC/);
});
