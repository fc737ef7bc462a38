import { beforeAll, expect, test } from 'vitest';
import { close, edit, statusWith, submit } from '../support/cases.ts';
import { refusal, type Client } from '../support/client.ts';
import { onboard, platformAdmin, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/admin/request-statuses';
let root: Client;
let organisation: Organisation;

beforeAll(async () => {
  root = await platformAdmin(app);
  organisation = await onboard(app);
});

test('a status keeps its meaning when renamed, even to the name that another had', async () => {
  const { admin } = organisation;
  const [submitted, closed] = [
    await statusWith(admin, 'SUBMITTED'),
    await statusWith(admin, 'CLOSED'),
  ];
  await root.put(`${path}/${closed.id}`, { version: 1, name: 'Resolved' });
  await root.put(`${path}/${submitted.id}`, { version: 1, name: 'Closed', slaDays: 12 });

  const sent = await submit(app.visitor(), organisation);
  expect(await admin.get(sent.path)).toMatchObject({
    statusName: 'Closed',
    statusMeaning: 'SUBMITTED',
    daysLeft: 12,
  });
  expect((await admin.get('/api/app/dpr')).total).toBe(1);
  expect(await close(admin, sent.path)).toMatchObject({
    statusName: 'Resolved',
    closure: { onTime: true },
  });
  expect((await admin.get('/api/app/dpr')).total).toBe(0);
});

test.each(['SUBMITTED', 'CLOSED'])(
  'the %s status cannot be removed, switched off or doubled',
  async (meaning) => {
    const { id, version } = await statusWith(organisation.admin, meaning);
    expect((await refusal(root.delete(`${path}/${id}`))).status).toBe(409);
    expect((await refusal(root.put(`${path}/${id}`, { version, isActive: false }))).fields).toEqual(
      ['isActive'],
    );
    expect((await refusal(root.post(path, { name: 'Twin', meaning }))).fields).toEqual(['meaning']);
  },
);

test('the submitted days stay within what a grievance allows', async () => {
  const { id, version } = await statusWith(organisation.admin, 'SUBMITTED');
  for (const slaDays of [0, 91]) {
    expect((await refusal(root.put(`${path}/${id}`, { version, slaDays }))).fields).toEqual([
      'slaDays',
    ]);
  }
});

test('a status in use cannot be deleted, and the history keeps its name afterwards', async () => {
  const { admin } = organisation;
  const legal = await root.post(path, { name: 'With legal', slaDays: 4 });
  const [one, other] = [
    await submit(app.visitor(), organisation),
    await submit(app.visitor(), organisation),
  ];
  const moved = await edit(admin, one.path, { statusId: legal.id });
  expect(Date.parse(moved.statusTargetOn) - Date.parse(moved.receivedOn)).toBe(4 * 86_400_000);
  expect(moved.dueOn).toBe(one.dueOn);
  expect((await refusal(root.delete(`${path}/${legal.id}`))).status).toBe(409);

  await root.put(`${path}/${legal.id}`, { version: 1, isActive: false });
  expect((await refusal(edit(admin, other.path, { statusId: legal.id }))).fields).toEqual([
    'statusId',
  ]);
  await close(admin, one.path);
  await root.delete(`${path}/${legal.id}`);
  expect((await admin.get(one.path)).history[1].to).toBe('With legal');
});

test('cases still run with only the two fixed statuses left', async () => {
  const { admin } = organisation;
  for (const { id, can } of (await root.get(path)).items)
    if (can.delete) await root.delete(`${path}/${id}`);
  expect((await root.get(path)).total).toBe(2);

  const sent = await submit(app.visitor(), organisation);
  await admin.post(`${sent.path}/replies`, { text: 'Which account?', needsAnswer: true });
  const { version } = await close(admin, sent.path);
  expect((await admin.post(`${sent.path}/reopen`, { version, reason: 'More' })).statusMeaning).toBe(
    'SUBMITTED',
  );
});

test('only a system admin changes statuses', async () => {
  expect((await refusal(organisation.admin.post(path, { name: 'Ours' }))).status).toBe(403);
});
