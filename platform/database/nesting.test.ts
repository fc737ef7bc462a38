import { expect, test } from 'vitest';
import { addNote, noteIds, scratchDatabase } from '../../tests/support/database.ts';

test('a transaction may neither read outside itself nor start another', async () => {
  const db = await scratchDatabase()();
  await expect(db.transaction(() => noteIds(db))).rejects.toThrow('use tx and not db');
  const nested = db.transaction(() => db.transaction((tx) => addNote(tx, 1)));
  await expect(nested).rejects.toThrow('use tx and not db');
  expect(await noteIds(db)).toEqual([]);
});
