import { setTimeout } from 'node:timers/promises';
import type { Transaction } from 'mssql';
import { DuplicateKeyError } from '../database.ts';
import type { Execute } from '../driver.ts';
import { execute } from './driver.ts';
import { DatabaseUnavailable, isDeadlock, translating } from './errors.ts';

export const MAX_ATTEMPTS = 6;
const FIRST_PAUSE = 10;

/**
 * Runs again what lost a race to another writer. That includes a duplicate key: of two that found
 * a row missing and inserted it, the loser finds it on its next run. A lost connection is not
 * tried again, because the commit may have gone through.
 */
export async function retrying<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      const isLast = attempts === MAX_ATTEMPTS;
      if (isDeadlock(error)) {
        if (isLast) throw new DatabaseUnavailable('repeated deadlocks');
        await setTimeout(Math.random() * FIRST_PAUSE * 2 ** attempts);
      } else if (isLast || !(error instanceof DuplicateKeyError)) {
        throw error;
      }
    }
  }
}

/** One attempt, from BEGIN to COMMIT. */
export async function transact<Result>(
  transaction: Transaction,
  work: (run: Execute) => Promise<Result>,
): Promise<Result> {
  // A connection takes one statement at a time. After one fails, the rest and the commit fail too.
  let latest: Promise<unknown> = Promise.resolve();
  const run: Execute = (query) => {
    const result = latest.then(() => execute(transaction.request(), query));
    latest = result;
    return result;
  };

  await translating('begin transaction', () => transaction.begin());
  try {
    const result = await work(run);
    await latest;
    await translating('commit', () => transaction.commit());
    return result;
  } catch (error) {
    await Promise.allSettled([latest]);
    // This fails when the server has rolled back already, and must not hide why it did.
    await Promise.allSettled([transaction.rollback()]);
    throw error;
  }
}
