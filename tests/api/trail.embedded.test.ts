import { afterEach, beforeAll, expect, test } from 'vitest';
import { ON_SQLITE } from '../support/app.ts';
import { hashOf } from '../../services/audit/trail/chain.ts';
import { anEvent, publish, runSql } from '../support/data-folder.ts';
import { onboard, platformAdmin, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite(ON_SQLITE);
const VERIFICATION = '/api/audit/verification';
let kaveri: Organisation;
let events: object[];
let entries: number;

const sql = (text: string, ...values) => runSql(app, 'audit', text, ...values);
const verify = () => kaveri.admin.get(VERIFICATION);

/** Runs a statement on this organisation's entries that meet a condition. */
function change(statement: string, condition: string, ...values) {
  return sql(`${statement} where ${condition} and organisationId = ?`, ...values, kaveri.id);
}

beforeAll(async () => {
  kaveri = await onboard(app);
  // More than verification reads at a time.
  events = Array.from({ length: 600 }, () => anEvent({ organisationId: kaveri.id }));
  await publish(app, events);
  ({ entries } = await verify());
  await sql('create table soundEntries as select * from entries');
  await sql('create table soundHeads as select * from heads');
});

afterEach(async () => {
  for (const table of ['Entries', 'Heads']) {
    await sql(`delete from ${table}`);
    await sql(`insert into ${table} select * from sound${table}`);
  }
});

test('events delivered again add nothing, and a new one among them is added once', async () => {
  const fresh = anEvent({ organisationId: kaveri.id });
  await publish(app, [...events.slice(0, 50), fresh, fresh]);
  expect(entries).toBeGreaterThan(600);
  expect(await verify()).toEqual({ intact: true, entries: entries + 1 });
});

test.each([
  'eventId',
  'type',
  'subjectId',
  'actorId',
  'occurredAt',
  'data',
  'previousHash',
  'hash',
])('an altered %s is found', async (column) => {
  await change(`update entries set ${column} = 'altered'`, 'position = 550');
  expect(await verify()).toEqual({ intact: false, entries, brokenAt: 550 });
});

test('an entry altered and hashed afresh is found, also when it is the newest', async () => {
  for (const [position, brokenAt] of [
    [entries, entries],
    [20, 21],
  ]) {
    const [entry] = await change('select * from entries', 'position = ?', position);
    const hash = hashOf({ ...entry, actorId: 'x' });
    await change("update entries set actorId = 'x', hash = ?", 'position = ?', hash, position);
    expect(await verify()).toMatchObject({ intact: false, brokenAt });
  }
});

test('an entry removed from the end, the middle or the start is found', async () => {
  for (const position of [entries, 501, 1]) {
    await change('delete from entries', 'position = ?', position);
    expect(await verify()).toEqual({ intact: false, entries, brokenAt: position });
  }
});

test('later entries do not cover up a removal from the end', async () => {
  await change('delete from entries', 'position = ?', entries);
  await publish(app, [anEvent({ organisationId: kaveri.id })]);
  expect(await verify()).toMatchObject({ intact: false, brokenAt: entries });
});

test('two entries that changed places are found, and other chains stay intact', async () => {
  await change('update entries set position = -position', 'position in (30, 31)');
  await change('update entries set position = 61 + position', 'position < 0');
  expect(await verify()).toMatchObject({ intact: false, brokenAt: 30 });
  expect((await (await platformAdmin(app)).get(VERIFICATION)).intact).toBe(true);
});
