import { afterEach, expect, test } from 'vitest';
import { submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const SETTINGS = '/api/app/desk-settings';
const TEMPLATES = '/api/app/reply-templates';

afterEach(() => app.clock.reset());

test('each kind takes the organisation’s own period, and earlier cases keep their dates', async () => {
  app.clock.set('2031-01-31T06:00:00Z');
  const [ours, theirs] = [await onboard(app), await onboard(app)];
  const guest = app.visitor();
  const earlier = await submit(guest, ours);
  await ours.admin.put(SETTINGS, {
    version: 1,
    requestPeriod: { length: 10, unit: 'DAYS' },
    grievancePeriod: { length: 1, unit: 'MONTHS' },
  });

  expect((await submit(guest, ours)).dueOn).toBe('2031-02-10');
  expect((await submit(guest, ours, {}, 'grievances')).dueOn).toBe('2031-02-28');
  expect((await ours.admin.get(earlier.path)).dueOn).toBe('2031-03-02');
  expect((await submit(guest, theirs)).dueOn).toBe('2031-03-02');
});

test('every preset can be saved, and no grievance period can pass 90 days', async () => {
  const { admin } = await onboard(app);
  let { version, grievancePresets } = await admin.get(SETTINGS);
  expect(grievancePresets).toHaveLength(4);
  for (const { period } of grievancePresets)
    ({ version } = await admin.put(SETTINGS, { version, grievancePeriod: period }));

  for (const grievancePeriod of [
    { length: 91, unit: 'DAYS' },
    { length: 3, unit: 'MONTHS' },
    { length: 0, unit: 'DAYS' },
  ]) {
    expect((await refusal(admin.put(SETTINGS, { version, grievancePeriod }))).fields).toEqual([
      'grievancePeriod.length',
    ]);
  }
  for (const old of [1, 2])
    expect((await refusal(admin.put(SETTINGS, { version: old }))).code).toBe('STALE_VERSION');
});

test('a new organisation has reply templates, which come filled in for a case', async () => {
  app.clock.set('2031-01-01T06:00:00Z');
  const organisation = await onboard(app);
  const { id } = await submit(app.visitor(), organisation, {
    firstName: '{reference}',
    lastName: '$&',
  });
  await app.settle();
  const { items } = await organisation.admin.get(`${TEMPLATES}?search=still&caseId=${id}`);
  expect(items).toMatchObject([
    {
      body: 'Dear {reference} $&,\n\nWe are working on DPR-2031-001, and will answer by 31 Jan 2031.',
    },
  ]);
});

test('templates are made, edited and deleted by their own organisation’s admins', async () => {
  const [ours, theirs] = [await onboard(app), await onboard(app)];
  const kavita = await ours.addUser();
  const wording = { name: 'Thanks', body: 'Thank you, {name}.' };
  const { id, version } = await ours.admin.post(TEMPLATES, wording);
  const path = `${TEMPLATES}/${id}`;

  expect(
    (await refusal(ours.admin.post(TEMPLATES, { ...wording, name: 'THANKS' }))).fields,
  ).toEqual(['name']);
  expect(
    (await refusal(ours.admin.put(path, { ...wording, version, body: 'Hi {nmae}' }))).message,
  ).toContain('{nmae}');
  expect((await refusal(theirs.admin.put(path, { ...wording, version }))).status).toBe(404);
  expect((await refusal(theirs.admin.delete(path))).status).toBe(404);
  expect((await refusal(kavita.delete(path))).status).toBe(403);
  expect((await refusal(kavita.put(SETTINGS, { version: 1 }))).status).toBe(403);

  await ours.admin.put(path, { ...wording, version, body: 'Many thanks.' });
  expect((await kavita.get(`${TEMPLATES}?search=thanks`)).items).toMatchObject([
    { body: 'Many thanks.' },
  ]);
  await ours.admin.delete(path);
  expect((await kavita.get(`${TEMPLATES}?search=thanks`)).total).toBe(0);
});
