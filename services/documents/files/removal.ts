/** A file is discarded in a transaction, which puts it out of reach, and erased afterwards. */
import { DAY, instant } from '../../../platform/clock.ts';
import { batches } from '../../../platform/database/queries.ts';
import type { Event } from '../../../platform/events/event.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import type { BlobStore } from '../blobs/store.ts';
import type { Context, FileRow, Tables, Tx } from '../tables.ts';
import * as queries from './queries.ts';

const LOOSE_FOR = DAY;

async function discard({ outbox }: Context, tx: Tx, files: FileRow[], actorId = ''): Promise<void> {
  for (const file of files) {
    // A file that is still arriving was never announced, and a discarded one already has been.
    const isNews = file.state === 'loose' || file.state === 'kept';
    if ((await queries.markDiscarded(tx, file)) && isNews) {
      const origin = trustedScope(file.organisationId, actorId);
      await outbox.add<Tables, 'documents.FileRemoved'>(
        tx,
        origin,
        'documents.FileRemoved',
        file.id,
      );
    }
  }
}

export async function erase({ db }: Context, blobs: BlobStore, ids: string[]): Promise<void> {
  await Promise.all(ids.map((id) => blobs.remove(id)));
  await db.transaction((tx) => queries.deleteFiles(tx, ids));
}

export async function discardFilesOfCases(
  context: Context,
  events: Event<'requests.CaseDeleted'>[],
): Promise<void> {
  await context.db.transaction(async (tx) => {
    for (const { organisationId, actorId, data } of events) {
      for (const ids of batches(data.fileIds)) {
        const files = await queries.findFiles(tx, trustedScope(organisationId), ids);
        await discard(context, tx, files, actorId);
      }
    }
  });
}

/** Discards a batch of files that nobody claimed, and erases a batch of the discarded. */
export async function sweep(context: Context, blobs: BlobStore): Promise<boolean> {
  const { db, clock } = context;
  const unclaimed = await queries.unclaimedFiles(db, instant(clock, -LOOSE_FOR));
  if (unclaimed.length > 0) await db.transaction((tx) => discard(context, tx, unclaimed));

  const ids = await queries.discardedIds(db);
  if (ids.length > 0) await erase(context, blobs, ids);
  return ids.length > 0;
}
