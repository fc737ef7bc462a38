/** `npm run bench [-- <cases>]`. docs/performance.md explains the method. */
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { setTimeout } from 'node:timers/promises';
import { print } from '../../platform/log.ts';
import { scratchFolder } from '../support/app.ts';
import { statusWith } from '../support/cases.ts';
import { signIn } from '../support/people.ts';
import { launch } from '../support/process.ts';
import { load, median, type Target } from './load.ts';
import { FIRST_NAMES, LAST_NAMES, person } from './people.ts';
import { seed } from './seed.ts';

const CASES = Number(process.argv[2] ?? 100_000);
const ROUNDS = 3;
const SECONDS = 5;
const WARM_UP_SECONDS = 10;

function rowsIn(dataDir: string, service: string, table: string) {
  using db = new DatabaseSync(path.join(dataDir, `${service}.db`), { readOnly: true });
  return db.prepare(`select count(*) as n from ${table}`).get()!.n as number;
}

/** Seconds until every event is delivered and every mail written. */
async function drain(dataDir: string) {
  const startedAt = performance.now();
  while (rowsIn(dataDir, 'requests', 'outbox') + rowsIn(dataDir, 'notifications', 'mails') > 0)
    await setTimeout(50);
  return (performance.now() - startedAt) / 1000;
}

function megabytes(pid: number) {
  return Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024);
}

function searchText(turn: number) {
  const { firstName, lastName, email, phone } = person((turn * 7919) % CASES);
  const kinds = [
    FIRST_NAMES[turn % 47],
    LAST_NAMES[turn % 47],
    `${firstName} ${lastName}`,
    email,
    phone,
    String(turn % 9999),
  ];
  return encodeURIComponent(kinds[turn % kinds.length]!);
}

function row(...cells: string[]) {
  print(cells.map((cell, at) => (at === 0 ? cell.padEnd(28) : cell.padStart(12))).join(''));
}

/** Product and baseline take turns, so that both meet the same machine. */
async function compare(dataDir: string, name: string, product: Target, baseline?: Target) {
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const seconds = round === 0 && baseline ? WARM_UP_SECONDS : SECONDS;
    const bare = baseline ? (await load(baseline, seconds)).rate : NaN;
    const { rate, calls, p95 } = await load(product, seconds);
    const drained = calls / (calls / rate + (await drain(dataDir)));
    // The first round only warms up.
    if (round > 0)
      rounds.push({ rate, bare, p95, drained, ratio: rate / bare, drainedRatio: drained / bare });
  }
  const middle = (key: string, digits = 0) => {
    const value = median(rounds.map((round) => round[key]));
    return Number.isNaN(value) ? '' : value.toFixed(digits);
  };
  row(name, middle('rate'), middle('bare'), middle('ratio', 2), middle('p95'));
  if (product.next().body)
    row('  until its mail is written', middle('drained'), '', middle('drainedRatio', 2));
}

const dataDir = scratchFolder();
await using running = new AsyncDisposableStack();
running.defer(() => rmSync(dataDir, { recursive: true, force: true }));

print(`${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.versions.node}`);
print(`Making ${CASES.toLocaleString('en')} cases…`);
const { key, username } = await seed(dataDir, CASES);

const bare = fork(path.join(import.meta.dirname, 'baseline.ts'), [dataDir, String(CASES)]);
running.defer(() => void bare.kill());
const bareUrl = `http://127.0.0.1:${(await once(bare, 'message'))[0].port}`;

const startedAt = performance.now();
const app = await launch({
  COMPLYARK_DATA_DIR: dataDir,
  COMPLYARK_RATE_LIMIT: 'off',
  COMPLYARK_MAIL_ECHO: 'off',
});
running.defer(async () => void (await app.stop()));
const startSeconds = (performance.now() - startedAt) / 1000;
const admin = await signIn(app, username);
const { url, token } = admin;
const submitted = await statusWith(admin, 'SUBMITTED');
await setTimeout(5000);
const atRest = megabytes(app.pid);

let turn = 0;
const staff = (path: () => string): Target => ({ url, token, next: () => ({ path: path() }) });
const bareList = { url: bareUrl, next: () => ({ path: '/list' }) };
row('', 'calls/s', 'baseline', 'ratio', 'p95 ms');
await compare(
  dataDir,
  'List',
  staff(() => '/api/app/dpr'),
  bareList,
);
await compare(
  dataDir,
  'List, never the same twice',
  staff(() => `/api/app/dpr?statusIds=${submitted.id},${turn++}`),
  bareList,
);
await compare(
  dataDir,
  'Search',
  // The page size varies so that no search is answered from a kept page.
  staff(() => `/api/app/dpr?search=${searchText(turn++)}&pageSize=${20 + (turn % 11)}`),
);
await compare(
  dataDir,
  'Dashboard',
  staff(() => '/api/app/dashboard/summary'),
);
await compare(
  dataDir,
  'Submission',
  {
    url,
    next: () => ({ path: '/api/external/dpr/submit', body: { organisationKey: key, ...person() } }),
  },
  { url: bareUrl, next: () => ({ path: '/submit', body: person() }) },
);

await setTimeout(30_000);
print(
  `Start: ${startSeconds.toFixed(1)} s. Memory: ${atRest} MB at rest, ${megabytes(app.pid)} MB 30 s after the load.`,
);
