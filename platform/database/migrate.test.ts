import { expect, test } from 'vitest';
import { addNote, noteIds, NOTES, scratchDatabase } from '../../tests/support/database.ts';
import { SetupError } from '../errors.ts';

const seeding = (id: number) => ({ name: `seed-${id}`, up: (_schema, tx) => addNote(tx, id) });

test('each migration runs once, and an upgrade runs only the new ones', async () => {
  const open = scratchDatabase();
  await open([NOTES, seeding(1)]);
  expect(await noteIds(await open([NOTES, seeding(1), seeding(2)]))).toEqual([1, 2]);
});

test('a migration that fails leaves no table or row behind, so it can be run again', async () => {
  const open = scratchDatabase();
  const failing = { name: 'failing', up: () => Promise.reject(new Error('Out of space')) };
  await expect(open([NOTES, seeding(1), failing])).rejects.toThrow('Out of space');
  expect(await noteIds(await open([NOTES, seeding(1)]))).toEqual([1]);
});

test('data from a newer version is refused, untouched', async () => {
  const open = scratchDatabase();
  const newer = await open([NOTES, seeding(1)]);
  const opening = open([NOTES, seeding(2)]);
  await expect(opening).rejects.toThrow(SetupError);
  await expect(opening).rejects.toThrow(/newer ComplyArk.*seed-1/);
  expect(await noteIds(newer)).toEqual([1]);
});
