/** Argon2id, stored as a PHC string so that old hashes still verify when the cost is raised. */
import { argon2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { normalisePassword } from './rules.ts';

interface Recipe {
  /** In KiB. */
  memory: number;
  passes: number;
  parallelism: number;
  nonce: Buffer;
}

const COST = { memory: 19 * 1024, passes: 2, parallelism: 1 };
const SALT_BYTES = 16;
const TAG_BYTES = 32;
const PHC = /^\$argon2id\$v=19\$m=(\d+),t=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

function derive(password: string, recipe: Recipe, tagLength: number): Promise<Buffer> {
  const message = normalisePassword(password);
  return promisify(argon2)('argon2id', { ...recipe, message, tagLength });
}

function encode({ memory, passes, parallelism, nonce }: Recipe, tag: Buffer): string {
  const base64 = (bytes: Buffer): string => bytes.toString('base64').replace(/=+$/, '');
  return `$argon2id$v=19$m=${memory},t=${passes},p=${parallelism}$${base64(nonce)}$${base64(tag)}`;
}

/** Undefined where Keycloak has taken the password over. */
export function readHash(stored: string): { recipe: Recipe; tag: Buffer } | undefined {
  if (!stored.startsWith('$')) return undefined;
  const [, memory, passes, parallelism, nonce, tag] = PHC.exec(stored) ?? [];
  if (!nonce || !tag) throw new Error('A stored password hash is not Argon2id in PHC form.');
  return {
    recipe: {
      memory: Number(memory),
      passes: Number(passes),
      parallelism: Number(parallelism),
      nonce: Buffer.from(nonce, 'base64'),
    },
    tag: Buffer.from(tag, 'base64'),
  };
}

function newRecipe(): Recipe {
  return { ...COST, nonce: randomBytes(SALT_BYTES) };
}

/** Matches no password, and takes as long as a real hash to say so. */
const DECOY = { recipe: newRecipe(), tag: randomBytes(TAG_BYTES) };

export async function hashPassword(password: string): Promise<string> {
  const recipe = newRecipe();
  return encode(recipe, await derive(password, recipe, TAG_BYTES));
}

/** Does the same work when there is no stored hash, so that timing tells nobody who exists. */
export async function verifyPassword(password: string, stored = ''): Promise<boolean> {
  const { recipe, tag } = readHash(stored) ?? DECOY;
  return timingSafeEqual(await derive(password, recipe, tag.length), tag);
}
