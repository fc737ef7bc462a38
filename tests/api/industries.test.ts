import { beforeAll, expect, test } from 'vitest';
import { refusal, type Client } from '../support/client.ts';
import { onboard, organisationDetails, platformAdmin } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/admin/industries';
let root: Client;

beforeAll(async () => {
  root = await platformAdmin(app);
});

test('a new installation has industries, in pages, by name', async () => {
  const first = await root.get(`${path}?pageSize=2`);
  const second = await root.get(`${path}?pageSize=2&page=2`);
  expect(first.total).toBe(17);
  expect([...first.items, ...second.items].map((industry) => industry.name)).toEqual([
    'E-commerce',
    'Education',
    'Financial services',
    'Government and public sector',
  ]);
});

test('names are unique whatever their case or spacing', async () => {
  await root.post(path, { name: 'Tea estates' });
  expect(await refusal(root.post(path, { name: '  TEA   estates ' }))).toMatchObject({
    status: 409,
    fields: ['name'],
  });
});

test('search takes wildcard characters as text', async () => {
  await root.post(path, { name: '100% [organic]_farms!' });
  for (const search of ['%', '[organic]', '_', '!']) {
    const { items } = await root.get(`${path}?search=${encodeURIComponent(search)}`);
    expect(items.map((industry) => industry.name)).toEqual(['100% [organic]_farms!']);
  }
});

test('an edit from an old version is refused', async () => {
  const { id, version } = await root.post(path, { name: 'Shipping' });
  expect(await root.put(`${path}/${id}`, { version, name: 'Ports' })).toMatchObject({
    name: 'Ports',
    isActive: true,
  });
  expect(await refusal(root.put(`${path}/${id}`, { version, name: 'Docks' }))).toMatchObject({
    status: 409,
    code: 'STALE_VERSION',
  });
});

test('an industry in use cannot be deleted, and an inactive one cannot be chosen', async () => {
  const { id, version } = await root.post(path, { name: 'Mining' });
  await onboard(app, { industryId: id });
  expect((await refusal(root.delete(`${path}/${id}`))).message).toContain('1 organisation');

  await root.put(`${path}/${id}`, { version, isActive: false });
  const details = await organisationDetails(root, { industryId: id });
  expect((await refusal(root.post('/api/admin/organisations', details))).fields).toEqual([
    'industryId',
  ]);
});

test('an unused industry can be deleted', async () => {
  const { id } = await root.post(path, { name: 'Whaling' });
  await root.delete(`${path}/${id}`);
  expect((await root.get(`${path}?search=whaling`)).total).toBe(0);
  expect((await refusal(root.delete(`${path}/${id}`))).status).toBe(404);
});

test('only a system admin manages industries', async () => {
  const { admin } = await onboard(app);
  expect((await refusal(admin.post(path, { name: 'Mine' }))).status).toBe(403);
  expect((await refusal(app.visitor().get(path))).status).toBe(401);
});
