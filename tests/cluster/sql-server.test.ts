import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { SERVICES } from '../../platform/cli/services.ts';
import { readSettings } from '../../platform/config.ts';
import { DuplicateKeyError, type Connection } from '../../platform/database/database.ts';
import type { Migration } from '../../platform/database/migrate.ts';
import { openDatabase } from '../../platform/database/open.ts';
import { changedRow, contains, countOf } from '../../platform/database/queries.ts';
import { awaitDatabase } from '../../platform/database/sql-server/connection.ts';
import { SetupError } from '../../platform/errors.ts';
import { createLogger, print } from '../../platform/log.ts';
import { captureLog } from '../support/log.ts';
import { administer, freshDatabase, SQL_SERVER } from '../support/sql-server.ts';
import { startRelay } from './sql-server-relay.ts';

const isNamed = 'COMPLYARK_SQL_HOST' in SQL_SERVER;
if (!isNamed) print('NOT RUN: the SQL Server tests need a server named by COMPLYARK_SQL_HOST.');

const WORDS: Migration<any> = {
  name: '001-words',
  up: (schema) =>
    schema.createTable('words', {
      columns: { word: 'text(20)', uses: 'int?', note: 'longText?' },
      primaryKey: ['word'],
    }),
};
const UNAVAILABLE = { code: 'UNAVAILABLE' };

const add = (tx, word: string, more = {}) =>
  tx
    .insertInto('words')
    .values({ word, ...more })
    .execute();
const bump = (tx, word: string) =>
  changedRow(
    tx
      .updateTable('words')
      .set((eb) => ({ uses: eb('uses', '+', 1) }))
      .where('word', '=', word),
  );
const rowsOf = (db) => db.selectFrom('words').selectAll().orderBy('word').execute();

/** Holds each of two callers until the other has come. Later calls pass straight through. */
function meetingPoint() {
  const { promise, resolve } = Promise.withResolvers<void>();
  const meet = vi.fn(() => {
    if (meet.mock.calls.length === 2) resolve();
    return promise;
  });
  return meet;
}

describe.runIf(isNamed)('on SQL Server', () => {
  let database: Awaited<ReturnType<typeof freshDatabase>>;
  beforeAll(async () => void (database = await freshDatabase(randomUUID())));
  afterAll(() => database.drop());

  const settingsWith = (more = {}) =>
    readSettings({ ...database.settings, COMPLYARK_LOG_LEVEL: 'error', ...more });
  const newService = (migrations = [WORDS]) => ({
    name: `s${randomUUID().slice(0, 8)}`,
    migrations,
  });

  async function open(more = {}, service = newService()) {
    const db: Connection<any> = await openDatabase(service, settingsWith(more));
    onTestFinished(() => db.close());
    return db;
  }

  test('replicas that start together make the database, and each schema, once', async () => {
    const { settings, drop } = await freshDatabase(randomUUID());
    onTestFinished(drop);
    await Promise.all([...SERVICES, ...SERVICES].map((service) => open(settings, service)));

    const ledgers = `select schema_name(schema_id) as name from sys.tables where name = 'migrations'`;
    const schemas = await administer(ledgers, settings.COMPLYARK_SQL_DATABASE);
    expect(new Set(schemas.map(({ name }) => name))).toEqual(
      new Set(SERVICES.map(({ name }) => name)),
    );
  });

  test('a migration that fails leaves nothing behind', async () => {
    const service = newService([
      WORDS,
      { name: 'bad', up: () => Promise.reject(new Error('Full')) },
    ]);
    await expect(open({}, service)).rejects.toThrow('Full');
    expect(await rowsOf(await open({}, { ...service, migrations: [WORDS] }))).toEqual([]);
  });

  test('a read neither waits for an open transaction nor sees its rows', async () => {
    const db = await open();
    const seen = await db.transaction(async (tx) => [await add(tx, 'one'), await rowsOf(db)]);
    expect(seen[1]).toEqual([]);
  });

  test('both sides of a deadlock take effect, once each', async () => {
    const db = await open();
    await db.transaction((tx) => Promise.all(['a', 'b'].map((word) => add(tx, word, { uses: 0 }))));
    const meet = meetingPoint();
    const cross = (first: string, second: string) =>
      db.transaction(async (tx) => [await bump(tx, first), await meet(), await bump(tx, second)]);
    await Promise.all([cross('a', 'b'), cross('b', 'a')]);
    expect(meet.mock.calls.length).toBeGreaterThan(2);
    expect(await rowsOf(db)).toMatchObject([{ uses: 2 }, { uses: 2 }]);
  });

  test('two that find a counter missing both count', async () => {
    const db = await open();
    const meet = meetingPoint();
    const count = () =>
      db.transaction(async (tx) => {
        if (!(await bump(tx, 'new'))) await meet().then(() => add(tx, 'new', { uses: 1 }));
      });
    await Promise.all([count(), count()]);
    expect(await rowsOf(db)).toMatchObject([{ uses: 2 }]);
  });

  test('a refused value is in no error, and its transaction is undone', async () => {
    const db = await open();
    await db.transaction((tx) => add(tx, 'rina@example.com'));
    const refusalOf = (word: string, more = {}) =>
      db
        .transaction(async (tx) => [await add(tx, 'first'), await add(tx, word, more)])
        .catch((error) => error);
    const duplicate = await refusalOf('rina@example.com');
    const others = [await refusalOf('rina'.repeat(6)), await refusalOf('x', { uses: 'rina' })];

    expect(duplicate).toBeInstanceOf(DuplicateKeyError);
    expect(others).toMatchObject([{ name: 'SqlServerError' }, { name: 'SqlServerError' }]);
    expect(inspect([duplicate, others], { depth: 10 })).not.toContain('rina');
    expect(await rowsOf(db)).toHaveLength(1);
  });

  test('text in any script is kept, told apart and found exactly', async () => {
    const db = await open();
    const words = ['A', 'a', 'e', 'é', 'कि', 'की', 'اردو', 'ᱚ', 'ᱛ', 'ꯀ', 'ꯁ', '😀', '😁'];
    await db.transaction((tx) => Promise.all(words.map((word) => add(tx, word))));
    const all = db.selectFrom('words').select('word');
    for (const word of words)
      expect(await all.where('word', '=', word).execute()).toEqual([{ word }]);
    expect(await all.where(contains('word', 'ᱛ')).execute()).toEqual([{ word: 'ᱛ' }]);
    expect(await all.where('word', '=', 'a ').execute()).toEqual([]);
    expect(await all.where('word', 'in', ['a ', 'e']).execute()).toEqual([{ word: 'e' }]);
    expect(await countOf(all.where('word', '!=', 'a '))).toBe(words.length);
  });

  test('long text, nulls and sums beyond 32 bits come back as they went in', async () => {
    const db = await open();
    const rows = [
      { word: '', uses: null, note: null },
      { word: 'a', uses: 2 ** 31 - 1, note: '' },
      { word: 'b', uses: 2 ** 40, note: 'गोपनीयता '.repeat(50_000) },
    ];
    await db.transaction((tx) => tx.insertInto('words').values(rows).execute());
    expect(await rowsOf(db)).toEqual(rows);
    const sum = db.selectFrom('words').select((eb) => eb.fn.sum('uses').as('total'));
    expect(await sum.execute()).toEqual([{ total: 2 ** 40 + 2 ** 31 - 1 }]);
  });

  test('while the server is away calls are unavailable, and afterwards they work', async () => {
    const relay = await startRelay();
    const db = await open({ ...relay.settings, COMPLYARK_SQL_POOL_SIZE: '2' });
    // More outages than connections, so that one lost for good would show.
    for (const word of ['a', 'b', 'c']) {
      const broken = db.transaction(async (tx) => [await add(tx, 'lost'), await relay.cut()]);
      await expect(broken).rejects.toMatchObject(UNAVAILABLE);
      await expect(rowsOf(db)).rejects.toMatchObject(UNAVAILABLE);
      await expect(db.transaction((tx) => add(tx, 'lost'))).rejects.toMatchObject(UNAVAILABLE);
      await relay.mend();
      await db.transaction((tx) => add(tx, word));
    }
    expect(await rowsOf(db)).toMatchObject([{ word: 'a' }, { word: 'b' }, { word: 'c' }]);
  });

  test('a server that is not up yet is waited for, but not for ever', async () => {
    const relay = await startRelay();
    await relay.cut();
    const impatient = awaitDatabase(settingsWith(relay.settings), createLogger('silent'), 0);
    await expect(impatient).rejects.toThrow(/is not available .*COMPLYARK_SQL_HOST/);

    const log = captureLog();
    const opening = open({ ...relay.settings, COMPLYARK_LOG_LEVEL: 'warn' });
    await vi.waitFor(() => expect(log.join('')).toContain('waiting for SQL Server'), 20_000);
    await relay.mend();
    expect(await rowsOf(await opening)).toEqual([]);
  });

  test('a wrong password is refused in one line that does not hold it', async () => {
    const error = await open({ COMPLYARK_SQL_PASSWORD: 'not-the-password' }).catch((each) => each);
    expect(error).toBeInstanceOf(SetupError);
    expect(error.message).toMatch(/^SQL Server at .* refused the login\. [^\n]*$/);
    expect(error.message).not.toContain('not-the-password');
  });

  test('a user who may not make the missing database is told what to ask for', async () => {
    const [user, password] = [`guest${randomUUID().slice(0, 8)}`, `Aa-${randomUUID()}`];
    await administer(`create login ${user} with password = '${password}'`);
    onTestFinished(async () => void (await administer(`drop login ${user}`)));
    const opening = open({
      COMPLYARK_SQL_USER: user,
      COMPLYARK_SQL_PASSWORD: password,
      COMPLYARK_SQL_DATABASE: user,
    });
    await expect(opening).rejects.toThrow(`Have an administrator run: create database [${user}]`);
  });
});
