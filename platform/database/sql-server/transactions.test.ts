import { setImmediate } from 'node:timers/promises';
import { CompiledQuery } from 'kysely';
import { expect, test, vi } from 'vitest';
import { DuplicateKeyError } from '../database.ts';
import { MAX_ATTEMPTS, retrying, transact } from './transactions.ts';

/** Notes what is sent, and fails the statements that it is told to, once for each error. */
function scriptedServer(failures: Record<string, object[]> = {}) {
  const sent: string[] = [];
  let isBusy = false;
  async function send(statement: string) {
    expect(isBusy).toBe(false);
    isBusy = true;
    await setImmediate();
    isBusy = false;
    sent.push(statement);
    const failure = failures[statement]?.shift();
    if (failure) throw Object.assign(new Error('Refused'), failure);
    return { rowsAffected: [1] };
  }
  const transaction: any = {
    begin: () => send('begin'),
    commit: () => send('commit'),
    rollback: () => send('rollback'),
    request: () => ({ query: send }),
  };
  const perform = (work: (run: (text: string) => Promise<unknown>) => Promise<unknown>) =>
    retrying(() => transact(transaction, (run) => work((text) => run(CompiledQuery.raw(text)))));
  return { sent, perform };
}

const always = (failure: object) => Array.from({ length: MAX_ATTEMPTS }, () => failure);

test('a deadlock runs the whole transaction again, although the rollback fails', async () => {
  const { sent, perform } = scriptedServer({
    b: [{ number: 1205 }],
    rollback: [{ code: 'EABORT' }],
  });
  await perform(async (run) => [await run('a'), await run('b')]);
  expect(sent.join(' ')).toBe('begin a b rollback begin a b commit');
});

test('work that swallows a deadlock is not committed in part', async () => {
  const { sent, perform } = scriptedServer({ a: [{ number: 1205 }] });
  await perform((run) => run('a').catch(() => {}));
  expect(sent.join(' ')).toBe('begin a rollback begin a commit');
});

test('deadlocks without end ask the caller to come back later', async () => {
  vi.spyOn(Math, 'random').mockReturnValue(0);
  const { perform } = scriptedServer({ a: always({ number: 1205 }) });
  await expect(perform((run) => run('a'))).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  vi.restoreAllMocks();
});

test('a duplicate key is final only when it keeps coming back', async () => {
  await scriptedServer({ a: [{ number: 2627 }] }).perform((run) => run('a'));
  const { perform } = scriptedServer({ a: always({ number: 2627 }) });
  await expect(perform((run) => run('a'))).rejects.toThrow(DuplicateKeyError);
});

test('a commit whose answer is lost is not repeated', async () => {
  const { sent, perform } = scriptedServer({ commit: [{ code: 'ESOCKET' }] });
  await expect(perform((run) => run('a'))).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  expect(sent.filter((statement) => statement === 'a')).toHaveLength(1);
});

test("the work's own error comes through, after the statements under way and a rollback", async () => {
  const { sent, perform } = scriptedServer();
  const refusal = new Error('Changed my mind');
  const work = (run) => Promise.all([run('a'), run('b'), Promise.reject(refusal)]);
  await expect(perform(work)).rejects.toBe(refusal);
  expect(sent.join(' ')).toBe('begin a b rollback');
});
