import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { scratchDatabase } from '../../tests/support/database.ts';

const notes = (tx) => tx.selectFrom('notes').select('id');
const insert = (tx, rows: object = { id: 1 }) => tx.insertInto('notes').values(rows);
const numbers = (length: number) => Array.from({ length }, (_, id) => id);
const count = (eb) => eb.fn.countAll().as('total');

async function run(query) {
  const db = await scratchDatabase()();
  return db.transaction(async (tx) => query(tx).execute());
}

test.each([
  ['LIMIT', (tx) => notes(tx).limit(1)],
  ['RETURNING', (tx) => insert(tx).returning('id')],
  ['ON CONFLICT', (tx) => insert(tx).onConflict((conflict) => conflict.doNothing())],
  ['INSERT OR', (tx) => insert(tx).orIgnore()],
  ['tuples', (tx) => notes(tx).where((eb) => eb(eb.refTuple('id', 'text'), '>', eb.tuple(1, 'a')))],
  ['FETCH without OFFSET', (tx) => notes(tx).orderBy('id').fetch(1)],
  ['OFFSET without ORDER BY', (tx) => notes(tx).offset(1).fetch(1)],
  ['TOP with OFFSET', (tx) => notes(tx).orderBy('id').offset(1).top(1)],
  ['FETCH of no rows', (tx) => notes(tx).orderBy('id').offset(0).fetch(0)],
  ['ORDER BY in a subquery', (tx) => notes(tx).where('id', 'in', notes(tx).orderBy('id'))],
  ['a column twice in ORDER BY', (tx) => notes(tx).orderBy('id').orderBy('id', 'desc')],
  ['a selected comparison', (tx) => notes(tx).select((eb) => eb('id', '>', 1).as('isLater'))],
  ['a selected comparison', (tx) => notes(tx).select((eb) => eb.exists(notes(tx)).as('any'))],
  ['neither grouped nor aggregated', (tx) => notes(tx).select(count)],
  ['neither grouped nor aggregated', (tx) => notes(tx).groupBy('text')],
  ['2001 parameters', (tx) => notes(tx).where('id', 'in', numbers(2001))],
  ['boolean or Date', (tx) => notes(tx).where('id', '=', true)],
  ['boolean or Date', (tx) => notes(tx).where('text', '=', new Date())],
  ['an empty IN list', (tx) => notes(tx).where('id', 'in', [])],
  ['"||"', (tx) => notes(tx).select(sql`text || text`.as('twice'))],
  ['"length"', (tx) => notes(tx).select((eb) => eb.fn('length', ['text']).as('size'))],
  ['"nulls last"', (tx) => notes(tx).orderBy('text', (order) => order.nullsLast())],
  [
    '1001 rows',
    (tx) =>
      insert(
        tx,
        numbers(1001).map((id) => ({ id })),
      ),
  ],
  ['11 characters in notes.text', (tx) => insert(tx, { id: 1, text: 'a'.repeat(11) })],
  ['12 characters in notes.text', (tx) => tx.updateTable('notes').set({ text: '🙏'.repeat(6) })],
])('a query is refused for %s', async (reason, query) => {
  await expect(run(query)).rejects.toThrow(reason);
});

test.each([
  ['a page', (tx) => notes(tx).orderBy('id').offset(25).fetch(25)],
  ['the top of a subquery', (tx) => notes(tx).where('id', 'in', notes(tx).orderBy('id').top(1))],
  ['a grouped count', (tx) => notes(tx).select(count).groupBy('id')],
  [
    'a refused word as a name or a value',
    (tx) => notes(tx).select('text as length').where('text', '=', 'true'),
  ],
  ['the longest list', (tx) => notes(tx).where('id', 'in', numbers(2000))],
])('%s is let through', async (_what, query) => {
  expect(await run(query)).toEqual([]);
});

test.each([
  ['use longText', { columns: { id: 'int', a: 'text(4001)' } }],
  ['its key is too long', { columns: { id: 'text(451)' } }],
  ['its key is too long', { columns: { id: 'int', a: 'text(851)' }, indexes: [['a']] }],
  ['its key is too long', { columns: { id: 'int', a: 'longText' }, indexes: [['a']] }],
  ['a second null', { columns: { id: 'int', a: 'id?' }, unique: [['a']] }],
])('a table is refused: %s', async (reason, shape) => {
  const up = (schema) => schema.createTable('things', { primaryKey: ['id'], ...shape });
  await expect(scratchDatabase()([{ name: 'things', up }])).rejects.toThrow(reason);
});
