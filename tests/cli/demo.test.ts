import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { outcomeValues } from '../../protos/generated/requests.ts';
import { Client } from '../support/client.ts';
import { signIn } from '../support/people.ts';
import { launch } from '../support/process.ts';

const DEMO = { args: ['start', '--demo'] };
let app: Awaited<ReturnType<typeof launch>>;

beforeAll(async () => {
  app = await launch({}, DEMO);
});

afterAll(async () => {
  await app.stop();
  rmSync(app.dataDir, { recursive: true });
});

const printed = (label: string) => new RegExp(`${label} +(\\S+)`).exec(app.output())![1]!;
const demoAdmin = () => signIn(app, printed(' Admin'), printed('all of them:'));

test('the printed sign-in finds a fictional organisation with cases in every status and outcome', async () => {
  const admin = await demoAdmin();
  expect((await admin.get('/api/app/organisation')).businessName).toContain('fictional');
  const { statuses, overdue } = await admin.get('/api/app/dpr/counts');
  expect(statuses.filter(({ count }) => count === 0)).toEqual([]);
  expect(overdue).toBeGreaterThan(0);

  const { items } = await admin.get('/api/app/dpr?state=CLOSED');
  const closed = await Promise.all(items.map(({ id }) => admin.get(`/api/app/dpr/${id}`)));
  expect(new Set(closed.map(({ closure }) => closure.outcome))).toEqual(new Set(outcomeValues));
});

test('the mailbox page shows a code, and only to this machine', async () => {
  const visitor = new Client(app.url);
  const email = 'newcomer@example.com';
  await visitor.post('/api/external/codes', {
    organisationKey: printed('Request page').split('/').at(-1),
    email,
  });
  const code = await app.mail.code(email);
  expect(await visitor.get('/demo/mailbox')).toContain(code);

  for (const headers of [{ host: 'privacy.example.com' }, { 'x-forwarded-for': '203.0.113.7' }]) {
    const [response] = await once(get(`${app.url}/demo/mailbox`, { headers }), 'response');
    expect(response.resume().statusCode).toBe(404);
  }
});

test('a second start adds nothing, and without the flag there is no mailbox', async () => {
  const before = (await (await demoAdmin()).get('/api/app/dpr?state=ALL')).total;
  await app.stop();
  app = await launch({ COMPLYARK_DATA_DIR: app.dataDir }, DEMO);
  expect((await (await demoAdmin()).get('/api/app/dpr?state=ALL')).total).toBe(before);

  await app.stop();
  app = await launch({ COMPLYARK_DATA_DIR: app.dataDir });
  expect((await new Client(app.url).send('GET', '/demo/mailbox')).status).toBe(404);
});
