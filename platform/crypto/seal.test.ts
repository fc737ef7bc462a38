import { randomBytes } from 'node:crypto';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { openBytes, SEAL_OVERHEAD, sealBytes } from './seal.ts';

const key = randomBytes(32);
const plain = Buffer.from('Rina Das');

test('sealed bytes open to what they were, and grow by a fixed amount', async () => {
  await fc.assert(
    fc.property(fc.uint8Array(), fc.string(), (bytes, place) => {
      const sealed = sealBytes(key, bytes, place);
      expect(sealed).toHaveLength(bytes.length + SEAL_OVERHEAD);
      expect(openBytes(key, sealed, place)).toEqual(Buffer.from(bytes));
    }),
  );
});

test('the same bytes never seal the same way twice', () => {
  const seals = Array.from({ length: 2000 }, () => sealBytes(key, plain, 'a').toString('hex'));
  expect(new Set(seals).size).toBe(seals.length);
});

test('a change to any byte, or a cut at any point, is noticed', () => {
  const sealed = sealBytes(key, plain, 'a');
  for (const [at, byte] of sealed.entries()) {
    expect(() => openBytes(key, sealed.with(at, byte ^ 1), 'a')).toThrow(/authenticate|format/);
    expect(() => openBytes(key, sealed.subarray(0, at), 'a')).toThrow(/auth|format|vector/);
  }
});

test('another key or another place does not open it', () => {
  const sealed = sealBytes(key, plain, 'a');
  expect(() => openBytes(randomBytes(32), sealed, 'a')).toThrow('authenticate');
  expect(() => openBytes(key, sealed, 'b')).toThrow('authenticate');
});
