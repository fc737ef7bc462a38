import { beforeEach, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../platform/clock.ts';
import { AuthService } from '../../protos/generated/identity.ts';
import { editUser, expectStatus, setOrganisationActive } from '../support/accounts.ts';
import { refusal, type Client } from '../support/client.ts';
import {
  onboard,
  PASSWORD,
  platformAdmin,
  requester,
  signIn,
  type Organisation,
} from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite({ COMPLYARK_TRUST_PROXY: '1' });
const path = '/api/auth/sessions';
let kaveri: Organisation;

beforeEach(async () => {
  kaveri = await onboard(app);
});

function callerOf({ token }: Client) {
  return app.connect(AuthService).authenticate({ token });
}

test('sessions are listed newest first, with their device, and can be ended one by one', async () => {
  const phone = app.visitor();
  phone.headers['x-forwarded-for'] = '198.51.100.7';
  phone.headers['user-agent'] =
    'Mozilla/5.0 (Linux; Android 14; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36';
  await phone.post('/api/auth/login', { username: kaveri.admin.email, password: PASSWORD });

  const { items } = await kaveri.admin.get(path);
  expect(items).toMatchObject([
    { device: 'Chrome on Android', address: '198.51.100.7', isCurrent: false },
    { isCurrent: true },
  ]);
  await expectStatus(phone, 200);
  await kaveri.admin.delete(`${path}/${items[0].id}`);
  await expectStatus(phone, 401);
  expect((await kaveri.admin.get(path)).total).toBe(1);
});

test("nobody can end another's session, not even their admin", async () => {
  const user = await kaveri.addUser();
  const [session] = (await user.get(path)).items;
  expect((await refusal(kaveri.admin.delete(`${path}/${session.id}`))).status).toBe(404);
  await expectStatus(user, 200);
});

test('use is noted once a minute, and does not stretch the twelve hours', async () => {
  async function seenAfter(wait: number) {
    app.clock.shift(wait);
    await callerOf(kaveri.admin);
    const [{ startedAt, lastSeenAt }] = (await kaveri.admin.get(path)).items;
    return Date.parse(lastSeenAt) - Date.parse(startedAt);
  }
  expect(await seenAfter(0)).toBe(0);
  expect(await seenAfter(12 * HOUR - 2 * MINUTE)).toBeGreaterThan(11 * HOUR);
  app.clock.shift(2 * MINUTE);
  await expectStatus(kaveri.admin, 401);
});

test('an open session follows changes of name, permissions and time zone', async () => {
  const user = await kaveri.addUser();
  expect(await callerOf(user)).toMatchObject({
    role: 'ORG_USER',
    userId: user.id,
    organisationId: kaveri.id,
    name: 'Kavita Rao',
    timeZone: 'Asia/Kolkata',
    canEdit: true,
    canDelete: false,
  });
  await editUser(kaveri.admin, user, { lastName: '', canEdit: false, canDelete: true });
  await kaveri.admin.put('/api/app/organisation', { version: 1, timeZone: 'Asia/Dubai' });
  expect(await callerOf(user)).toMatchObject({
    name: 'Kavita',
    timeZone: 'Asia/Dubai',
    canEdit: false,
    canDelete: true,
  });
});

test('an open session gains and loses with its role', async () => {
  const user = await kaveri.addUser({ canEdit: false });
  await expectStatus(user, 403, '/api/app/users');
  await editUser(kaveri.admin, user, { role: 'ORG_ADMIN' });
  await expectStatus(user, 200, '/api/app/users');
  expect(await callerOf(user)).toMatchObject({ canEdit: true, canDelete: true });

  await editUser(kaveri.admin, user, { role: 'ORG_USER' });
  await expectStatus(user, 403, '/api/app/users');
  expect(await callerOf(user)).toMatchObject({ canEdit: false, canDelete: false });
});

test('deactivating a user ends their sessions for good', async () => {
  const user = await kaveri.addUser();
  await editUser(kaveri.admin, user, { isActive: false });
  await expectStatus(user, 401);

  await editUser(kaveri.admin, user, { isActive: true });
  await expectStatus(await signIn(app, user.email), 200);
  await expectStatus(user, 401);
});

test("deactivating an organisation ends its staff's and requesters' sessions, and no others", async () => {
  const [root, other] = [await platformAdmin(app), await onboard(app)];
  const rina = await requester(app, kaveri.key);
  await setOrganisationActive(root, kaveri.id, false);
  await expectStatus(kaveri.admin, 401);
  await expectStatus(rina, 401, `/api/external/session?organisationKey=${kaveri.key}`);

  await setOrganisationActive(root, kaveri.id, true);
  const returned = await signIn(app, kaveri.admin.email);
  await app.settle();
  await expectStatus(kaveri.admin, 401);
  await expectStatus(rina, 401, `/api/external/session?organisationKey=${kaveri.key}`);
  await expectStatus(returned, 200);
  await expectStatus(other.admin, 200);
});

test('a user edits their own name and phone, and nothing else', async () => {
  const user = await kaveri.addUser();
  const edit = { version: 1, firstName: 'कविता', phone: '98765 43210', role: 'ORG_ADMIN' };
  expect(await user.put('/api/auth/me', edit)).toMatchObject({
    firstName: 'कविता',
    lastName: 'Rao',
    phone: '+919876543210',
    role: 'ORG_USER',
    organisation: { id: kaveri.id, businessName: 'Kaveri Stores', timeZone: 'Asia/Kolkata' },
    can: { managePlatform: false, manageUsers: false, manageSettings: false },
  });
  expect((await refusal(user.put('/api/auth/me', edit))).code).toBe('STALE_VERSION');
  const blank = { version: 2, firstName: ' ' };
  expect((await refusal(user.put('/api/auth/me', blank))).fields).toEqual(['firstName']);
});
