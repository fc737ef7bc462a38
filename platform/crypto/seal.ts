/** AES-256-GCM. Sealed bytes are: format (1), nonce (12), ciphertext, tag (16). */
import { createCipheriv, createDecipheriv, randomBytes, type CipherKey } from 'node:crypto';

const FORMAT = 1;
const NONCE_END = 13;
const TAG_BYTES = 16;

/** How many bytes sealing adds. */
export const SEAL_OVERHEAD = NONCE_END + TAG_BYTES;

/** `place` names where the value is kept, so that it cannot be copied into another record. */
export function sealBytes(key: CipherKey, plain: Uint8Array, place: string): Buffer {
  const head = randomBytes(NONCE_END);
  head[0] = FORMAT;
  const cipher = createCipheriv('aes-256-gcm', key, head.subarray(1));
  cipher.setAAD(Buffer.from(place));
  return Buffer.concat([head, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function openBytes(key: CipherKey, sealed: Uint8Array, place: string): Buffer {
  if (sealed[0] !== FORMAT) throw new Error(`Unknown sealed format ${sealed[0]}.`);
  const nonce = sealed.subarray(1, NONCE_END);
  const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
  decipher.setAAD(Buffer.from(place));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const plain = decipher.update(sealed.subarray(NONCE_END, -TAG_BYTES));
  decipher.final();
  return plain;
}
