import { DatabaseSync } from 'node:sqlite';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { addNote, noteIds, scratchDatabase } from '../../tests/support/database.ts';
import { DuplicateKeyError } from './database.ts';
import { GroupCommit } from './group-commit.ts';

test('whichever transactions fail, they leave nothing and their neighbours are kept', async () => {
  const db = await scratchDatabase()();
  await fc.assert(
    fc.property(fc.array(fc.boolean()), async (succeeds) => {
      await db.transaction((tx) => tx.deleteFrom('notes').execute());
      const results = await Promise.allSettled(
        succeeds.map((isGood, id) =>
          db.transaction(async (tx) => {
            await addNote(tx, id);
            if (!isGood) throw new Error('Changed my mind');
          }),
        ),
      );
      expect(results.map(({ status }) => status === 'fulfilled')).toEqual(succeeds);
      expect(await noteIds(db)).toEqual([...succeeds.keys()].filter((id) => succeeds[id]));
    }),
    { numRuns: 40 },
  );
});

test('transactions that arrive together run in turn and share a commit', async () => {
  const db = await scratchDatabase()();
  const committed = vi.fn();
  db.onCommit(committed);
  const append = () => db.transaction(async (tx) => addNote(tx, (await noteIds(tx)).length));
  await Promise.all(Array.from({ length: 250 }, append));
  expect(await noteIds(db)).toHaveLength(250);
  expect(committed).toHaveBeenCalledTimes(2);
});

test('a change is neither readable nor answered until its whole group is committed', async () => {
  const open = scratchDatabase();
  const [db, other] = [await open(), await open()];
  const answered = vi.fn();
  const [, during] = await Promise.all([
    db.transaction((tx) => addNote(tx, 1)).then(answered),
    db.transaction(async (tx) => {
      await addNote(tx, 2);
      return {
        own: await noteIds(tx),
        others: await noteIds(other),
        answers: answered.mock.calls.length,
      };
    }),
  ]);
  expect(during).toEqual({ own: [1, 2], others: [], answers: 0 });
  expect(await noteIds(db)).toEqual([1, 2]);
});

test('a duplicate key has an error of its own, which does not hold the value', async () => {
  const db = await scratchDatabase()();
  const add = () => db.transaction((tx) => addNote(tx, 98765));
  await add();
  const error = await add().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DuplicateKeyError);
  expect(error.message).not.toContain('98765');
});

test('on a full disk, exactly what was answered as saved is saved, and writing resumes', async () => {
  using file = new DatabaseSync(':memory:');
  file.exec('create table notes (id, text); pragma max_page_count = 10');
  const commits = new GroupCommit(file);
  const add = (id: number, bytes: number) =>
    commits.run(async () => {
      file.prepare('insert into notes values (?, zeroblob(?))').run(id, bytes);
      return id;
    });

  const results = await Promise.allSettled([add(1, 1), add(2, 1_000_000), add(3, 1)]);
  const saved = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  expect(saved).not.toContain(2);
  await add(4, 1);
  const rows = file.prepare('select id from notes').all();
  expect(rows.map((row) => row.id)).toEqual([...saved, 4]);
});
