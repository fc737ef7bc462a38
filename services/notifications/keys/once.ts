/** Callers may repeat themselves: a message whose key has been seen is dropped. */
import { z } from 'zod';
import { DAY, instant } from '../../../platform/clock.ts';
import type { Context, KeyRow, Tx } from '../tables.ts';
import * as queries from './queries.ts';

const KEPT_FOR = 30 * DAY;

export const messageKey = z
  .string()
  .min(1, 'Give each message a key.')
  .max(100, 'A key must be 100 characters or fewer.');

export function oneCallOf<Message extends z.ZodType>(message: Message): z.ZodArray<Message> {
  return z.array(message).max(200, 'Send at most 200 messages in one call.');
}

/** Hands `store` the messages that are new, if any, in the transaction that records their keys. */
export async function storeOnce<Message extends { key: string }>(
  { db, clock }: Context,
  kind: KeyRow['kind'],
  messages: Message[],
  store: (tx: Tx, fresh: Message[]) => Promise<void>,
): Promise<void> {
  if (messages.length === 0) return;
  const keys = messages.map((message) => message.key);
  const seenAt = instant(clock);

  await db.transaction(async (tx) => {
    const seen = new Set(await queries.knownKeys(tx, kind, keys));
    const fresh = messages.filter(({ key }) => !seen.has(key) && seen.add(key));
    if (fresh.length === 0) return;
    const rows = fresh.map(({ key }) => ({ kind, messageKey: key, seenAt }));
    await queries.insertKeys(tx, rows);
    await store(tx, fresh);
  });
}

export async function forgetOldKeys({ db, clock }: Context): Promise<boolean> {
  const last = (await queries.oldestKeys(db, instant(clock, -KEPT_FOR))).at(-1);
  if (last) await db.transaction((tx) => queries.deleteKeys(tx, last.seenAt));
  return last !== undefined;
}
