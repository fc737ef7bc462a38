/** Writers take turns on SQLite. On SQL Server these calls truly overlap. */
import { beforeAll, expect, test } from 'vitest';
import { edit, requestDetails, statusWith, submit } from '../support/cases.ts';
import type { Client } from '../support/client.ts';
import { onboard, organisationDetails, platformAdmin } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const STATUSES = '/api/admin/request-statuses';
let root: Client;

beforeAll(async () => {
  root = await platformAdmin(app);
});

const times = <T>(count: number, make: (at: number) => T) =>
  Array.from({ length: count }, (_, at) => make(at));

async function successes(calls: Promise<unknown>[]) {
  const results = await Promise.allSettled(calls);
  for (const result of results)
    if (result.status === 'rejected') expect(result.reason.status).toBeLessThan(500);
  return results.filter(({ status }) => status === 'fulfilled').length;
}

test("an organisation's first requests, all at once, are numbered without gap or repeat", async () => {
  const organisation = await onboard(app);
  const receipts = await Promise.all(
    times(24, () => app.visitor().post('/api/external/dpr/submit', requestDetails(organisation))),
  );
  const numbers = receipts.map(({ reference }) => Number(reference.split('-')[2]));
  expect(numbers.toSorted((a, b) => a - b)).toEqual(times(24, (at) => at + 1));
  expect((await organisation.admin.get('/api/app/dpr')).total).toBe(24);
});

test('cases that move opposite ways at once are all counted where they end', async () => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const ids = [
    (await statusWith(admin, 'IN_PROGRESS')).id,
    (await statusWith(admin, 'ESCALATED')).id,
  ];
  const cases = await Promise.all(times(8, () => submit(app.visitor(), organisation)));
  for (const round of [0, 1]) {
    await Promise.all(
      cases.map(({ path }, at) => edit(admin, path, { statusId: ids[(at + round) % 2] })),
    );
  }
  for (const id of ids) {
    const { items, total } = await admin.get(`/api/app/dpr?statusIds=${id}`);
    expect([items.length, total]).toEqual([4, 4]);
  }
});

test('an industry is either deleted or chosen, never both', async () => {
  const { id } = await root.post('/api/admin/industries', { name: 'Kite making' });
  const details = await organisationDetails(root, { industryId: id });
  const calls = [
    root.post('/api/admin/organisations', details),
    root.delete(`/api/admin/industries/${id}`),
  ];
  expect(await successes(calls)).toBe(1);
});

test('a status is either deleted or entered, never both', async () => {
  const organisation = await onboard(app);
  for (let round = 0; round < 5; round++) {
    const { id } = await root.post(STATUSES, { name: `Round ${round}`, slaDays: 1 });
    const { path } = await submit(app.visitor(), organisation);
    const entering = organisation.admin.put(path, { version: 1, statusId: id });
    expect(await successes([entering, root.delete(`${STATUSES}/${id}`)])).toBe(1);
  }
});

test('statuses added at once stop at the limit', async () => {
  await successes(times(25, (at) => root.post(STATUSES, { name: `Stage ${at}`, slaDays: 1 })));
  expect((await root.get(STATUSES)).total).toBe(25);
});

test('an id with a space after it is not that id', async () => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const { id, path } = await submit(app.visitor(), organisation);
  await expect(admin.get(`${path}%20`)).rejects.toMatchObject({ status: 404 });
  const assigning = admin.post('/api/app/dpr/assign', { ids: [`${id} `], assigneeId: admin.id });
  await expect(assigning).rejects.toMatchObject({ status: 404 });
});
