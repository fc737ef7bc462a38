import type { Database } from '../database/database.ts';
import { changedRow } from '../database/queries.ts';
import type { PlatformTables } from '../database/tables.ts';

export type Failure = PlatformTables['failedEvents'];
type Db = Database<PlatformTables>;

export async function saveFailure(db: Db, failure: Failure): Promise<void> {
  await db.transaction(async (tx) => {
    const update = tx
      .updateTable('failedEvents')
      .set(failure)
      .where('consumer', '=', failure.consumer)
      .where('eventId', '=', failure.eventId);
    if (!(await changedRow(update))) await tx.insertInto('failedEvents').values(failure).execute();
  });
}

export async function clearFailure(db: Db, { consumer, eventId }: Failure): Promise<void> {
  await db.transaction((tx) =>
    tx
      .deleteFrom('failedEvents')
      .where('consumer', '=', consumer)
      .where('eventId', '=', eventId)
      .execute(),
  );
}

export function dueFailures(db: Db, consumer: string, now: string): Promise<Failure[]> {
  return db
    .selectFrom('failedEvents')
    .selectAll()
    .where('consumer', '=', consumer)
    .where('retryAt', '<=', now)
    .orderBy('eventId')
    .top(100)
    .execute();
}

export function parkedEvents(db: Db): Promise<Failure[]> {
  return db
    .selectFrom('failedEvents')
    .selectAll()
    .where('retryAt', 'is', null)
    .orderBy('eventId')
    .execute();
}

/** Gives one parked event, or all of them, a fresh set of attempts. Says how many. */
export async function replayParked(db: Db, now: string, eventId?: string): Promise<number> {
  const result = await db.transaction((tx) => {
    const parked = tx
      .updateTable('failedEvents')
      .set({ attempts: 0, retryAt: now })
      .where('retryAt', 'is', null);
    return (eventId ? parked.where('eventId', '=', eventId) : parked).executeTakeFirstOrThrow();
  });
  return Number(result.numUpdatedRows);
}
