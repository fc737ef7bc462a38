import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Vault } from '../../../platform/crypto/vault.ts';
import { CHUNK_BYTES, inChunks, openChunks, sealChunk } from './chunks.ts';

const vault = new Vault(randomBytes(32));

function sealed(content: Buffer, fileId = 'file') {
  const chunks = inChunks(Readable.from([content]));
  return Array.fromAsync(chunks, (chunk) => sealChunk(vault, fileId, chunk));
}

function opened(chunks: Buffer[]) {
  return buffer(openChunks(vault, 'file', Readable.from(chunks)));
}

test('however bytes arrive, they leave in order, in full chunks and then one last', async () => {
  await fc.assert(
    fc.property(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 9 }), async (pieces, size) => {
      const chunks = await Array.fromAsync(inChunks(Readable.from(pieces), size));
      const whole = Buffer.concat(pieces);
      expect(Buffer.concat(chunks.map((chunk) => chunk.data))).toEqual(whole);
      expect(chunks).toHaveLength(Math.max(1, Math.ceil(whole.length / size)));
      expect(chunks.findIndex((chunk) => chunk.isLast)).toBe(chunks.length - 1);
      expect(chunks.every((chunk) => chunk.isLast || chunk.data.length === size)).toBe(true);
    }),
  );
});

test.each([1, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1, 3 * CHUNK_BYTES])(
  '%i bytes come back exactly',
  async (size) => {
    const content = randomBytes(size);
    expect((await opened(await sealed(content))).equals(content)).toBe(true);
  },
);

test('chunks that are swapped, dropped, repeated or from another file do not open', async () => {
  const content = randomBytes(3 * CHUNK_BYTES);
  const [first, second, third] = await sealed(content);
  const [foreign] = await sealed(content, 'another file');
  for (const chunks of [
    [second, first, third],
    [first, second],
    [first, third],
    [first, second, third, third],
    [foreign, second, third],
    [],
  ]) {
    await expect(opened(chunks as Buffer[])).rejects.toThrow(/authenticate|format/);
  }
});
