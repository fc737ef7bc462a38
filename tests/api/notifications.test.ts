import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../platform/clock.ts';
import { DeliveryService } from '../../protos/generated/notifications.ts';
import { refusal } from '../support/client.ts';
import { onboard, platformAdmin, signIn, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const INBOX = '/api/app/notifications';
const app = appForSuite();
let kaveri: Organisation;

beforeAll(async () => {
  kaveri = await onboard(app);
});

function notice(user: { id: string }, title: string, overrides = {}) {
  const about = { title, path: '/app/dpr/1' };
  return { key: randomUUID(), organisationId: kaveri.id, userId: user.id, ...about, ...overrides };
}

function notify(...notifications) {
  return app.connect(DeliveryService).notifyStaff({ notifications });
}

async function digestsTo({ email }) {
  return (await app.mail.to(email)).filter((mail) => mail.text?.includes('/app/dpr/1'));
}

test('a user lists their notifications newest first, in pages, and searches them', async () => {
  const user = await kaveri.addUser();
  expect(await user.get(INBOX)).toEqual({ items: [], total: 0, unread: 0 });
  await notify(notice(user, 'DPR-1 is yours'), notice(kaveri.admin, 'Not hers'));
  await notify(notice(user, 'DPR-2 is due'), notice(user, '100% शिकायत'));

  expect(await user.get(`${INBOX}?pageSize=2&page=2`)).toMatchObject({
    items: [{ title: 'DPR-1 is yours', path: '/app/dpr/1', isRead: false }],
    total: 3,
    unread: 3,
  });
  for (const [search, total] of Object.entries({ dpr: 2, '%': 1, शिकायत: 1, hers: 0 })) {
    const found = await user.get(`${INBOX}?search=${encodeURIComponent(search)}`);
    expect(found).toMatchObject({ total, unread: 3 });
  }
});

test('a key notifies once, and calls made together lose nothing', async () => {
  const user = await kaveri.addUser();
  const repeated = notice(user, 'Again');
  await Promise.all([1, 2, 3].map((n) => notify(repeated, repeated, notice(user, `No. ${n}`))));
  expect((await user.get(INBOX)).total).toBe(4);
});

test('one is marked read, or all of them, and a later one is unread', async () => {
  const user = await kaveri.addUser();
  const state = async () => {
    const { items, unread } = await user.get(INBOX);
    return [unread, ...items.map((item) => item.isRead)];
  };
  await notify(notice(user, 'First'), notice(user, 'Second'));
  await user.post(`${INBOX}/read`, { ids: [(await user.get(INBOX)).items[0].id] });
  expect(await state()).toEqual([1, true, false]);

  await user.post(`${INBOX}/read`, { all: true });
  await notify(notice(user, 'Third'));
  expect(await state()).toEqual([1, false, true, true]);
  expect((await refusal(user.post(`${INBOX}/read`, {}))).fields).toEqual(['ids']);
});

test('neither a colleague nor another organisation sees or marks them', async () => {
  const [user, other] = [await kaveri.addUser(), await onboard(app)];
  await notify(notice(user, 'Hers'), notice(other.admin, 'Sent to the wrong organisation'));
  const [{ id }] = (await user.get(INBOX)).items;
  for (const stranger of [kaveri.admin, other.admin]) {
    await stranger.post(`${INBOX}/read`, { ids: [id] });
    await stranger.post(`${INBOX}/read`, { all: true });
  }
  expect((await user.get(INBOX)).unread).toBe(1);
  expect((await other.admin.get(INBOX)).total).toBe(0);
  expect(await digestsTo(other.admin)).toEqual([]);
});

test('only the staff of an organisation have notifications', async () => {
  const root = await platformAdmin(app);
  expect((await refusal(root.get(INBOX))).status).toBe(403);
  expect((await refusal(root.post(`${INBOX}/read`, { all: true }))).status).toBe(403);
  expect((await refusal(app.visitor().get(INBOX))).status).toBe(401);
});

test('a path must lead to a page of the portal', async () => {
  for (const path of ['', 'https://example.com', '//example.com', '.example.com/app']) {
    expect((await refusal(notify(notice(kaveri.admin, 'Hello', { path })))).fields).toEqual([
      'notifications.0.path',
    ]);
  }
});

test('the first is emailed at once, and the rest of that minute in one mail', async () => {
  const user = await kaveri.addUser();
  await notify(notice(user, 'DPR-2027-001 is yours'));
  expect(await digestsTo(user)).toMatchObject([
    { subject: 'DPR-2027-001 is yours', text: expect.stringContaining(`${app.url}/app/dpr/1`) },
  ]);

  await notify(...Array.from({ length: 23 }, (_, at) => notice(user, `Case ${at + 1}`)));
  expect(await digestsTo(user)).toHaveLength(1);

  app.clock.shift(MINUTE);
  const [, gathered] = await digestsTo(user);
  expect(gathered!.subject).toBe('23 new notifications in ComplyArk');
  expect(gathered!.text!.match(/^Case \d+$/gm)).toHaveLength(20);
  expect(gathered!.text).toMatch(/Case 23[^]*Case 4\n[^]*3 more/);

  app.clock.shift(MINUTE);
  expect(await digestsTo(user)).toHaveLength(2);
});

test('a deactivated user is not emailed', async () => {
  const user = await kaveri.addUser();
  const { items } = await kaveri.admin.get(`/api/app/users?search=${user.email}`);
  await kaveri.admin.put(`/api/app/users/${user.id}`, {
    version: items[0].version,
    isActive: false,
  });
  await notify(notice(user, 'Too late'));
  expect(await digestsTo(user)).toEqual([]);
});

test('a notification is removed after 90 days', async () => {
  const user = await kaveri.addUser();
  await notify(notice(user, 'Old'));
  app.clock.shift(2 * DAY);
  await notify(notice(user, 'Newer'));
  app.clock.shift(89 * DAY);
  await app.settle();

  const again = await signIn(app, user.email);
  expect(await again.get(INBOX)).toMatchObject({
    items: [{ title: 'Newer' }],
    total: 1,
    unread: 1,
  });
});
