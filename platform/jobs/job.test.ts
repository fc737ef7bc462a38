import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HOUR, SECOND } from '../clock.ts';
import { createLogger } from '../log.ts';
import { Job } from './job.ts';
import { LEASE_TERM, type Lease } from './lease.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds);
const sleep = (milliseconds: number) => new Promise<void>((done) => setTimeout(done, milliseconds));

/** Starts an hourly job, and notes the second at which each run begins. */
function started(work: (stopping: AbortSignal) => any = () => {}, hold = async () => true) {
  const runs: number[] = [];
  async function run(stopping: AbortSignal) {
    runs.push(Math.floor(Date.now() / SECOND));
    return work(stopping);
  }
  const job = new Job(
    { name: 'test', every: HOUR, run },
    { hold } as Lease,
    createLogger('silent'),
  );
  job.start();
  return { job, runs };
}

test('a job runs at the start, at once while it has more, and then at its interval', async () => {
  const { runs } = started(vi.fn().mockReturnValueOnce(true));
  await pass(HOUR + SECOND);
  expect(runs).toEqual([0, 0, 3600]);
});

test('wakes during a run make one more run, after it', async () => {
  const { job, runs } = started(() => sleep(5 * SECOND));
  await pass(SECOND);
  job.wake();
  job.wake();
  await pass(60 * SECOND);
  expect(runs).toEqual([0, 5]);
});

test('a failing job backs off to half a minute, however often it is woken', async () => {
  const { job, runs } = started(() => Promise.reject(new Error('Down')));
  for (let second = 0; second < 100; second++) {
    await pass(SECOND);
    job.wake();
  }
  expect(runs).toEqual([0, 1, 3, 7, 15, 31, 61, 91]);
});

test('without the lease it does not run, and asks again within a term', async () => {
  const { runs } = started(undefined, vi.fn().mockResolvedValueOnce(false).mockResolvedValue(true));
  await pass(2 * LEASE_TERM);
  expect(runs).toEqual([LEASE_TERM / SECOND]);
});

test('stopping tells the run under way, waits for it, and starts no other', async () => {
  let finished = false;
  const { job, runs } = started(async (stopping) => {
    await sleep(5 * SECOND);
    finished = stopping.aborted;
    return true;
  });
  await pass(SECOND);
  const stopped = job.stop().then(() => finished);
  await pass(2 * HOUR);
  expect([await stopped, runs]).toEqual([true, [0]]);
});
