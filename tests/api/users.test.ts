import { beforeAll, expect, test } from 'vitest';
import { UserService } from '../../protos/generated/identity.ts';
import {
  editUser,
  expectStatus,
  NEW_PASSWORD,
  resetPassword,
  resetToken,
  statusesOf,
  trySignIn,
} from '../support/accounts.ts';
import { refusal } from '../support/client.ts';
import {
  onboard,
  PASSWORD,
  platformAdmin,
  uniqueEmail,
  type Organisation,
} from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/app/users';
let kaveri: Organisation;
let other: Organisation;

beforeAll(async () => {
  [kaveri, other] = [await onboard(app), await onboard(app)];
});

async function add(details = {}, { admin } = kaveri) {
  const sent = { firstName: 'Imran', email: uniqueEmail('imran'), ...details };
  return (await admin.post(path, sent)).user;
}

test('one name and an address make a user, with no permissions and a password shown once', async () => {
  const created = await kaveri.admin.post(path, {
    firstName: 'முருகன்',
    email: ' Murugan@Example.com',
  });
  expect(created.temporaryPassword).toMatch(/^[a-z2-9]{4}(-[a-z2-9]{4}){3}$/);
  expect(created.user).toEqual({
    id: expect.any(String),
    username: 'murugan@example.com',
    email: 'murugan@example.com',
    firstName: 'முருகன்',
    lastName: '',
    phone: '',
    role: 'ORG_USER',
    isActive: true,
    canEdit: false,
    canDelete: false,
    twoStepEnabled: false,
    mustChangePassword: true,
    version: 1,
    can: { deactivate: true, changeRole: true, delete: true, resetPassword: true },
  });
});

test('a password that the admin chose must be strong, and must be changed', async () => {
  expect((await refusal(add({ password: 'short' }))).fields).toEqual(['password']);
  const email = uniqueEmail('imran');
  const created = await kaveri.admin.post(path, { firstName: 'Imran', email, password: PASSWORD });
  expect(created.temporaryPassword).toBeUndefined();
  expect((await trySignIn(app, email)).body.mustChangePassword).toBe(true);
});

test('every mistake in the form is named, and nobody can be made a system admin', async () => {
  const mistakes = { email: 'imran@', phone: '12', role: 'SYSTEM_ADMIN' };
  const { fields } = await refusal(kaveri.admin.post(path, mistakes));
  expect(fields.sort()).toEqual(['email', 'firstName', 'phone', 'role']);
  const promotion = editUser(kaveri.admin, await add(), { role: 'SYSTEM_ADMIN' });
  expect((await refusal(promotion)).fields).toEqual(['role']);
});

test('an address has one account on the platform, until that is deleted', async () => {
  const user = await kaveri.addUser();
  const again = () => add({ email: user.email.toUpperCase() }, other);
  expect(await refusal(again())).toMatchObject({ status: 409, fields: ['email'] });

  await kaveri.admin.delete(`${path}/${user.id}`);
  await expectStatus(user, 401);
  expect((await again()).email).toBe(user.email);
});

test('the list searches, filters, sorts and pages within one organisation', async () => {
  const ours = await onboard(app);
  await add({ firstName: 'Zoë', lastName: 'Dsouza', role: 'ORG_ADMIN' }, ours);
  await add({ firstName: 'मीरा', isActive: false }, ours);
  await add({ firstName: 'Zoë' }, other);
  const names = async (query: string) =>
    (await ours.admin.get(`${path}?${query}`)).items.map((user: any) => user.firstName);

  expect(await names('')).toEqual(['Arjun', 'Zoë', 'मीरा']);
  expect(await names('search=ZOE dso')).toEqual(['Zoë']);
  expect(await names('search=मीरा')).toEqual(['मीरा']);
  expect(await names('search=%25')).toEqual([]);
  expect(await names('role=ORG_ADMIN&sort=-name')).toEqual(['Zoë', 'Arjun']);
  expect(await names('isActive=false')).toEqual(['मीरा']);
  expect(await names('sort=-lastSignInAt&pageSize=1')).toEqual(['Arjun']);
  expect(await ours.admin.get(`${path}?page=2&pageSize=2`)).toMatchObject({
    items: [{}],
    total: 3,
  });
});

test('an edit changes only what was sent, and goes stale by an edit but not by a sign-in', async () => {
  const { id, email } = await add({ lastName: 'Khan', password: PASSWORD });
  await trySignIn(app, email);
  const edit = { version: 1, canDelete: true };
  expect(await kaveri.admin.put(`${path}/${id}`, edit)).toMatchObject({
    lastName: 'Khan',
    canDelete: true,
    lastSignInAt: expect.any(String),
    version: 2,
  });
  expect((await refusal(kaveri.admin.put(`${path}/${id}`, edit))).code).toBe('STALE_VERSION');
});

test('admins cannot deactivate, demote or delete themselves', async () => {
  const { admin } = kaveri;
  for (const act of [
    () => editUser(admin, admin, { isActive: false }),
    () => editUser(admin, admin, { role: 'ORG_USER' }),
    () => admin.delete(`${path}/${admin.id}`),
  ]) {
    expect(await refusal(act())).toMatchObject({
      status: 409,
      message: expect.stringContaining('your own account'),
    });
  }
  const saved = await editUser(admin, admin, { role: 'ORG_ADMIN', isActive: true });
  expect(saved.can).toMatchObject({ deactivate: false, changeRole: false, delete: false });
});

test.each([
  ['deactivate', 'PUT', { version: 1, isActive: false }],
  ['demote', 'PUT', { version: 1, role: 'ORG_USER' }],
  ['delete', 'DELETE', undefined],
])('when two admins %s each other at once, one remains', async (_, method, body) => {
  const ours = await onboard(app);
  const admins = [ours.admin, await ours.addUser({ role: 'ORG_ADMIN' })];
  const act = (n: number) => admins[n]!.send(method, `${path}/${admins[1 - n]!.id}`, body);
  expect((await statusesOf(2, act))[200]).toBe(1);

  const { items } = await app.connect(UserService).listColleagues({ organisationId: ours.id });
  expect(items.filter((user) => user.role === 'ORG_ADMIN' && user.isActive)).toHaveLength(1);
});

test('a successor is an active colleague, and a wrong one changes nothing', async () => {
  const [leaver, inactive] = [await add(), await add({ isActive: false })];
  const url = `${path}/${leaver.id}`;
  for (const successorId of [leaver.id, inactive.id, other.admin.id, 'nobody']) {
    const deactivation = kaveri.admin.put(url, { version: 1, isActive: false, successorId });
    expect((await refusal(deactivation)).fields).toEqual(['successorId']);
    const deletion = kaveri.admin.delete(`${url}?successorId=${successorId}`);
    expect((await refusal(deletion)).fields).toEqual(['successorId']);
  }
  const edit = { version: 1, isActive: false, successorId: kaveri.admin.id };
  expect((await kaveri.admin.put(url, edit)).isActive).toBe(false);
});

test('an admin sends an active user a reset link, five times an hour at most', async () => {
  const send = ({ id }: { id: string }) =>
    kaveri.admin.send('POST', `${path}/${id}/password-reset`);
  const user = await add();
  expect(await statusesOf(6, () => send(user))).toEqual({ 200: 5, 429: 1 });
  await resetPassword(app, await resetToken(app, user.email));
  expect((await trySignIn(app, user.email, { password: NEW_PASSWORD })).status).toBe(200);
  expect((await send(await add({ isActive: false }))).status).toBe(409);
});

test('a forced change holds an open session until the password is changed', async () => {
  const user = await kaveri.addUser();
  const forced = await kaveri.admin.post(`${path}/${user.id}/force-password-change`);
  expect(forced.mustChangePassword).toBe(true);
  await expectStatus(user, 403);
  await user.post('/api/auth/password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD });
  await expectStatus(user, 200);
});

test('any member of staff lists their own colleagues, oldest account first', async () => {
  const ours = await onboard(app);
  const user = await ours.addUser({ firstName: 'Aarav', canEdit: false });
  expect((await user.get(`/api/app/organisations/${ours.id}/users`)).items).toMatchObject([
    { id: ours.admin.id, name: 'Arjun Mehta', role: 'ORG_ADMIN', canEdit: true },
    { id: user.id, name: 'Aarav Rao', role: 'ORG_USER', canEdit: false },
  ]);
  expect((await refusal(user.get(`/api/app/organisations/${other.id}/users`))).status).toBe(404);
});

test("users are managed by their own organisation's admins alone", async () => {
  const [{ id }, colleague, root] = [await add(), await kaveri.addUser(), await platformAdmin(app)];
  const calls: [string, string, object?][] = [
    ['PUT', `${path}/${id}`, { version: 1, canDelete: true }],
    ['DELETE', `${path}/${id}`],
    ['POST', `${path}/${id}/password-reset`],
    ['POST', `${path}/${id}/force-password-change`],
  ];
  for (const call of calls) expect((await other.admin.send(...call)).status).toBe(404);
  for (const call of [...calls, ['GET', path], ['POST', path]] as typeof calls) {
    expect((await colleague.send(...call)).status).toBe(403);
    expect((await root.send(...call)).status).toBe(403);
    expect((await app.visitor().send(...call)).status).toBe(401);
  }
});
