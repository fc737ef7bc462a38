import { createSecretKey, hash, hkdfSync, type KeyObject } from 'node:crypto';
import { openBytes, sealBytes } from './seal.ts';

/** A separate key for each use of one secret. */
export function deriveKey(secret: Uint8Array, use: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', use, 32));
}

/** SHA-512/256 cannot be length-extended, so a key in front does an HMAC's work at a third of the cost. */
export function keyedHash(secret: Uint8Array, use: string): (text: string) => string {
  const key = deriveKey(secret, use).toString('hex');
  return (text) => hash('sha512-256', key + text, 'base64url');
}

/** One organisation's key, and what can be done with it. */
export class Vault {
  readonly #sealing: KeyObject;
  readonly #hash: (text: string) => string;

  constructor(key: Uint8Array) {
    this.#sealing = createSecretKey(deriveKey(key, 'seal'));
    this.#hash = keyedHash(key, 'hash');
  }

  /** Encrypts a JSON value for a `longText` column. `place` is usually the record's id. */
  seal(value: unknown, place: string): string {
    return this.sealBytes(Buffer.from(JSON.stringify(value)), place).toString('base64');
  }

  open<Value>(sealed: string, place: string): Value {
    return JSON.parse(this.openBytes(Buffer.from(sealed, 'base64'), place).toString()) as Value;
  }

  sealBytes(plain: Uint8Array, place: string): Buffer {
    return sealBytes(this.#sealing, plain, place);
  }

  openBytes(sealed: Uint8Array, place: string): Buffer {
    return openBytes(this.#sealing, sealed, place);
  }

  /** A keyed hash of 22 characters, for finding a sealed value again. */
  hash(text: string): string {
    return this.#hash(text).slice(0, 22);
  }
}
