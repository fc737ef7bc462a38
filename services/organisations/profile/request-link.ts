import { randomUUID } from 'node:crypto';

/** Wholly random, unlike an id, so that a link cannot be guessed. */
export function newRequestPageKey(): string {
  return randomUUID();
}

export function requestPageUrl(publicUrl: string, key: string): string {
  return `${publicUrl}/request/${key}`;
}
