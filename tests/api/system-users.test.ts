import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { MINUTE } from '../../platform/clock.ts';
import { AccountService, UserService } from '../../protos/generated/identity.ts';
import {
  editUser,
  expectStatus,
  NEW_PASSWORD,
  resetPassword,
  resetToken,
  statusesOf,
  trySignIn,
  turnOnTwoStep,
} from '../support/accounts.ts';
import { refusal, type Client } from '../support/client.ts';
import { onboard, platformAdmin, signIn, uniqueEmail } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/admin/users';
let root: Client;

beforeAll(async () => {
  root = await platformAdmin(app);
});

/** A new system admin, who has chosen a password through a reset link and signed in. */
async function addSystemAdmin(details = {}) {
  const email = uniqueEmail('leela');
  const { user } = await root.post(path, { firstName: 'Leela', email, ...details });
  await root.post(`${path}/${user.id}/password-reset`);
  await resetPassword(app, await resetToken(app, email));
  return Object.assign(await signIn(app, email, NEW_PASSWORD), { id: user.id, email });
}

describe('system admins', () => {
  test('begin with complyarkadmin, who has no address and no organisation', async () => {
    const me = await root.get('/api/auth/me');
    expect(me).toMatchObject({
      username: 'complyarkadmin',
      email: '',
      can: { managePlatform: true },
    });
    expect(me.organisation).toBeUndefined();
    expect((await root.get(`${path}?search=complyark`)).items).toMatchObject([
      {
        id: me.id,
        can: { deactivate: false, changeRole: false, delete: false, resetPassword: false },
      },
    ]);
    expect((await refusal(root.post(`${path}/${me.id}/password-reset`))).status).toBe(409);
    expect((await refusal(root.delete(`${path}/${me.id}`))).status).toBe(409);
  });

  test('add, edit, deactivate and delete one another, and keep their role', async () => {
    const leela = await addSystemAdmin({ role: 'ORG_USER' });
    await expectStatus(leela, 200, path);

    const edit = { version: 1, lastName: 'Nair', role: 'ORG_ADMIN', isActive: false };
    expect(await root.put(`${path}/${leela.id}`, edit)).toMatchObject({
      lastName: 'Nair',
      role: 'SYSTEM_ADMIN',
    });
    await expectStatus(leela, 401);

    await root.delete(`${path}/${leela.id}`);
    expect((await root.get(`${path}?search=${leela.email}`)).total).toBe(0);
  });

  test('cannot both go when they delete each other at once', async () => {
    const pair = [await addSystemAdmin(), await addSystemAdmin()];
    const act = (n: number) => pair[n]!.send('DELETE', `${path}/${pair[1 - n]!.id}`);
    expect((await statusesOf(2, act))[200]).toBe(1);
  });

  test("and an organisation's users are out of each other's reach", async () => {
    const [{ admin }, { id: rootId }] = [await onboard(app), await root.get('/api/auth/me')];
    expect((await root.get(`${path}?search=${admin.email}`)).total).toBe(0);
    expect((await refusal(root.delete(`${path}/${admin.id}`))).status).toBe(404);
    expect((await refusal(admin.delete(`/api/app/users/${rootId}`))).status).toBe(404);
    expect((await refusal(admin.get(path))).status).toBe(403);
    expect((await refusal(admin.post(path))).status).toBe(403);
  });
});

test('a first password is ignored once there is a system admin', async () => {
  const answer = await app.connect(AccountService).ensurePlatformAdmin({ password: 'weak' });
  expect(answer).toEqual({ created: false });
});

describe("an organisation's first admin", () => {
  function create(email: string, name = 'Anjali Devi Sharma') {
    const organisationId = randomUUID();
    const creating = app.connect(AccountService).createFirstAdmin({ organisationId, name, email });
    return creating.then(() => app.connect(UserService).listColleagues({ organisationId }));
  }

  test.each([
    ['Anjali Devi Sharma', 'Anjali Devi', 'Sharma'],
    ['Murugan', 'Murugan', ''],
  ])('is named from the contact person %s', async (contactPersonName, firstName, lastName) => {
    const { admin } = await onboard(app, { contactPersonName });
    expect(await admin.get('/api/auth/me')).toMatchObject({ firstName, lastName });
  });

  test('replaces one stranded by a failed onboarding, but never a real account', async () => {
    const [stranded, { admin }] = [uniqueEmail('anjali'), await onboard(app)];
    await create(stranded);
    expect((await refusal(create(stranded))).code).toBe('CONFLICT');

    const { email: systemAdmin } = await addSystemAdmin();
    app.clock.shift(MINUTE + 1000);
    expect((await create(stranded, 'Anjali')).items).toMatchObject([{ name: 'Anjali' }]);
    expect((await refusal(create(admin.email))).code).toBe('CONFLICT');
    expect((await refusal(create(systemAdmin))).code).toBe('CONFLICT');
  });
});

describe('recovery by the operator', () => {
  const recover = (username: string) => app.connect(AccountService).recoverAccount({ username });

  test('clears everything that keeps a user out, and gives a temporary password', async () => {
    const kaveri = await onboard(app);
    const user = await kaveri.addUser();
    await turnOnTwoStep(app, user);
    await editUser(kaveri.admin, user, { isActive: false });
    expect(await statusesOf(6, () => trySignIn(app, user.email))).toEqual({ 401: 5, 429: 1 });

    const { temporaryPassword: password } = await recover(user.email.toUpperCase());
    expect((await trySignIn(app, user.email, { password })).body.mustChangePassword).toBe(true);
    expect((await app.mail.latest(user.email, /changed/)).text).toContain('temporary password');
  });

  test('ends the open sessions', async () => {
    const leela = await addSystemAdmin();
    await recover(leela.email);
    await expectStatus(leela, 401);
  });

  test('says so when there is no such account', async () => {
    expect((await refusal(recover('nobody'))).code).toBe('NOT_FOUND');
  });
});
