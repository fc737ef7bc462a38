import mssql from 'mssql';
import { expect, test } from 'vitest';
import { countOf, rowsOfPage } from '../queries.ts';
import { Schema } from '../schema.ts';
import { columnType } from './compiler.ts';
import { queriesIn, typeOf } from './driver.ts';

function recorder() {
  const sent: string[] = [];
  const db = queriesIn<any>('identity', async ({ sql }) => {
    sent.push(sql);
    return { rows: [{ total: 0 }] };
  });
  return { db, sent };
}

test("tables are made in the service's schema, with text that compares exactly", async () => {
  const { db, sent } = recorder();
  await new Schema({ columnType, tableOptions: '' } as any, db).createTable('notes', {
    columns: { id: 'id', size: 'int', isRead: 'flag', body: 'longText?' },
    primaryKey: ['id'],
    unique: [['size']],
  });
  expect(sent.map((statement) => statement.trim())).toEqual([
    'create table "identity"."notes" (' +
      '"id" nvarchar(36) collate Latin1_General_100_BIN2 not null, ' +
      '"size" bigint not null, "isRead" tinyint not null, ' +
      '"body" nvarchar(max) collate Latin1_General_100_BIN2, ' +
      'constraint "notes_pk" primary key ("id"))',
    'create unique index "notes_size" on "identity"."notes" ("size")',
  ]);
});

test('a page is fetched by offset, and counted in 64 bits', async () => {
  const { db, sent } = recorder();
  const query = db.selectFrom('notes').select('id').orderBy('id');
  await rowsOfPage(query, { page: 2, pageSize: 25 });
  await countOf(query);
  expect(sent).toEqual([
    'select "id" from "identity"."notes" order by "id" offset @1 rows fetch next @2 rows only',
    'select count_big(*) as "total" from "identity"."notes"',
  ]);
});

test.each([
  ['=', 'a', '"id" = @1', ['a']],
  ['=', 'a ', `("id" = @1 and concat("id", '.') = @2)`, ['a ', 'a .']],
  ['!=', 'a ', `concat("id", '.') != @1`, ['a .']],
  [
    'in',
    ['a ', 'b'],
    `("id" in (@1, @2) and concat("id", '.') in (@3, @4))`,
    ['a ', 'b', 'a .', 'b.'],
  ],
] as const)('a trailing space counts in %s %j', (operator, value, condition, values) => {
  const query = recorder().db.deleteFrom('notes').where('id', operator, value).compile();
  expect([query.sql.split(' where ')[1], query.parameters]).toEqual([condition, values]);
});

test('each value is bound with a type that holds all of it', () => {
  expect([null, '', 'क'.repeat(4000)].map(typeOf)).toEqual(Array(3).fill(mssql.NVarChar(4000)));
  expect(typeOf('क'.repeat(4001))).toEqual(mssql.NVarChar(mssql.MAX));
  expect([2 ** 31 - 1, 2 ** 31, 0.5].map(typeOf)).toEqual([
    mssql.Int(),
    mssql.BigInt(),
    mssql.Float(),
  ]);
  expect(() => typeOf(new Date())).toThrow('Bind text, a number or null');
});
