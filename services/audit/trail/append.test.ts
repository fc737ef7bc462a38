import { expect, test } from 'vitest';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import { anEvent } from '../../../tests/support/data-folder.ts';
import { scratchDatabase } from '../../../tests/support/database.ts';
import { migrations } from '../migrations.ts';
import { appendEvents } from './append.ts';
import { verifyChain } from './verify.ts';

const eventIn = (organisationId: string): any => anEvent({ organisationId });
const verify = (db, organisationId: string) => verifyChain(db, trustedScope(organisationId));

test('a full batch is shared out among the chains that its events belong to', async () => {
  const db = await scratchDatabase()(migrations);
  const chains = Array.from({ length: 200 }, (_, at) => (at % 2 ? `chain ${at}` : ''));
  await appendEvents(db, chains.map(eventIn));
  await appendEvents(db, chains.map(eventIn));
  expect(await verify(db, '')).toEqual({ intact: true, entries: 200 });
  expect(await verify(db, 'chain 199')).toEqual({ intact: true, entries: 2 });
  expect(await verify(db, 'chain with no events')).toEqual({ intact: true, entries: 0 });
});

test('a writer that missed the work of another keeps trying, and the chain does not fork', async () => {
  const [db, outdated] = [await scratchDatabase()(migrations), await scratchDatabase()(migrations)];
  await appendEvents(db, [eventIn('kaveri')]);

  // SQLite has one writer, so the race is staged: the first ten attempts read an empty database.
  let attempts = 0;
  const racing = {
    ...db,
    transaction: (work) =>
      db.transaction((tx) => {
        const insertInto = tx.insertInto.bind(tx);
        return work(++attempts <= 10 ? { selectFrom: outdated.selectFrom, insertInto } : tx);
      }),
  };
  await appendEvents(racing, [eventIn('kaveri')]);
  expect(attempts).toBe(11);
  expect(await verify(db, 'kaveri')).toEqual({ intact: true, entries: 2 });
});
