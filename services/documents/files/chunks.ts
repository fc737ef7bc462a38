/** A file is sealed a chunk at a time, so that it never has to fit in memory. */
import { SEAL_OVERHEAD } from '../../../platform/crypto/seal.ts';
import type { Vault } from '../../../platform/crypto/vault.ts';
import type { Bytes } from '../blobs/store.ts';

/** Part of the stored format: files already sealed cannot be read with another size. */
export const CHUNK_BYTES = 64 * 1024;

export interface Chunk {
  index: number;
  data: Buffer;
  isLast: boolean;
}

/** Every chunk but the last is full. There is always a last, which is empty only for no bytes. */
export async function* inChunks(source: Bytes, size = CHUNK_BYTES): AsyncGenerator<Chunk> {
  let index = 0;
  let data = Buffer.allocUnsafe(size);
  let filled = 0;
  for await (let piece of source) {
    while (filled + piece.length > size) {
      data.set(piece.subarray(0, size - filled), filled);
      piece = piece.subarray(size - filled);
      yield { index: index++, data, isLast: false };
      data = Buffer.allocUnsafe(size);
      filled = 0;
    }
    data.set(piece, filled);
    filled += piece.length;
  }
  yield { index, data: data.subarray(0, filled), isLast: true };
}

/** A chunk opens only in its own file and position, so a swap or a cut-off end is noticed. */
function placeOf(fileId: string, { index, isLast }: Chunk): string {
  return `${fileId}/${index}/${isLast ? 'last' : 'more'}`;
}

export function sealChunk(vault: Vault, fileId: string, chunk: Chunk): Buffer {
  return vault.sealBytes(chunk.data, placeOf(fileId, chunk));
}

export async function* openChunks(
  vault: Vault,
  fileId: string,
  sealed: Bytes,
): AsyncGenerator<Buffer> {
  for await (const chunk of inChunks(sealed, CHUNK_BYTES + SEAL_OVERHEAD)) {
    yield vault.openBytes(chunk.data, placeOf(fileId, chunk));
  }
}
