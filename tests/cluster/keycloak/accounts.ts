import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import {
  editUser,
  expectStatus,
  forgetPassword,
  NEW_PASSWORD,
  resetPassword,
  trySignIn,
} from '../../support/accounts.ts';
import { refusal } from '../../support/client.ts';
import {
  onboard,
  organisationDetails,
  platformAdmin,
  signIn,
  uniqueEmail,
} from '../../support/people.ts';
import type { Stage } from './stage.ts';

export function accountTests(stage: Stage) {
  test.for([
    { firstName: 'Lakshmi', lastName: '' },
    { firstName: 'Arun', lastName: 'S/o Kumar' },
    { firstName: 'Ravi (Jr)', lastName: 'D’Souza' },
    { firstName: 'ᱥᱟᱱᱛᱟᱲᱤ', lastName: 'शर्मा', email: 'रीना@उदाहरण.example.com' },
    { firstName: 'Noor', lastName: 'نور', email: `o'neil+${'x'.repeat(70)}@example.com` },
  ])('$firstName $lastName is made in the realm, and can sign in', async (details) => {
    const { email } = await stage.kaveri.addUser(details);
    const { firstName, lastName = '' } = await stage.realm.user(details.email ?? email);
    expect({ ...details, firstName, lastName }).toEqual(details);
  });

  test('an edit by an admin or by the user reaches the realm', async () => {
    const { kaveri, realm } = stage;
    const user = await kaveri.addUser();
    await editUser(kaveri.admin, user, { firstName: 'Kavya', lastName: '' });
    expect(await realm.user(user.email)).toMatchObject({ firstName: 'Kavya', email: user.email });
    expect((await realm.user(user.email)).lastName).toBeFalsy();

    await realm.change(user.email, { enabled: false });
    await user.put('/api/auth/me', { version: 2, lastName: 'Iyer' });
    // The block that Keycloak's admin set still stands.
    expect(await realm.user(user.email)).toMatchObject({ lastName: 'Iyer', enabled: false });
  });

  test('deactivating shuts a user out of the realm until they are reactivated', async () => {
    const { app, kaveri, realm } = stage;
    const user = await kaveri.addUser();
    await realm.tokens(user.email);
    await editUser(kaveri.admin, user, { isActive: false });
    expect((await realm.user(user.email)).enabled).toBe(false);
    expect(await realm.sessionsOf(user.email)).toEqual([]);

    await editUser(kaveri.admin, user, { isActive: true });
    expect((await trySignIn(app, user.email)).status).toBe(200);
  });

  test('deleting removes the realm user, and frees the address', async () => {
    const { kaveri, realm } = stage;
    const { id, email } = await kaveri.addUser();
    await kaveri.admin.delete(`/api/app/users/${id}`);
    expect(await realm.user(email)).toBeUndefined();
    expect((await kaveri.addUser({ email })).id).not.toBe(id);
  });

  test('another organisation’s admin changes nothing in the realm', async () => {
    const user = await stage.kaveri.addUser();
    const { admin } = await onboard(stage.app);
    const forcing = admin.post(`/api/app/users/${user.id}/force-password-change`);
    expect((await refusal(forcing)).status).toBe(404);
    expect((await refusal(admin.delete(`/api/app/users/${user.id}`))).status).toBe(404);
    expect((await stage.realm.user(user.email)).requiredActions).toEqual([]);
  });

  test('an address that someone else has in the realm is refused, and they are left alone', async () => {
    const { app, kaveri, realm } = stage;
    const [username, email] = [uniqueEmail('meera'), uniqueEmail('meera')];
    await realm.addStranger(username, { email });
    expect(await refusal(kaveri.addUser({ email: username }))).toMatchObject({
      status: 409,
      message: expect.stringContaining('Keycloak'),
      fields: ['email'],
    });
    const root = await platformAdmin(app);
    const details = await organisationDetails(root, { contactEmail: email });
    expect((await refusal(root.post('/api/admin/organisations', details))).status).toBe(409);
    expect((await realm.tokens(username)).access_token).toBeTruthy();
  });

  test('a user deleted in Keycloak gets back in with a reset link', async () => {
    const { app, kaveri, realm } = stage;
    const { email } = await kaveri.addUser();
    await realm.call('delete', `/users/${(await realm.user(email)).id}`);
    expect((await trySignIn(app, email)).status).toBe(401);
    await resetPassword(app, await forgetPassword(app, email));
    expect((await trySignIn(app, email, { password: NEW_PASSWORD })).status).toBe(200);
  });

  test('a session that ends on either side ends on the other', async () => {
    const { app, kaveri, realm } = stage;
    const { email } = await kaveri.addUser();
    const [first, second] = [await signIn(app, email), await signIn(app, email)];
    await first.post('/api/auth/logout');
    const [left, ...others] = await realm.sessionsOf(email);
    expect(others).toEqual([]);

    await expectStatus(second, 200);
    await realm.call('delete', `/sessions/${left.id}`);
    await expectStatus(second, 401);
  });

  test('only a logout token from Keycloak ends a session', async () => {
    const { app, kaveri, realm } = stage;
    const tokens = await realm.tokens(kaveri.admin.email, { scope: 'openid' });
    for (const logout_token of ['', 'nonsense', tokens.access_token, tokens.id_token]) {
      const request = { method: 'POST', body: new URLSearchParams({ logout_token }) };
      expect((await fetch(`${app.url}/api/auth/keycloak/logout`, request)).status).toBe(400);
    }
  });

  test('the client may manage users and nothing else', async () => {
    const { access_token } = await stage.realm.tokens('', { grant_type: 'client_credentials' });
    expect(decodeJwt(access_token).resource_access).toEqual({
      'realm-management': { roles: ['manage-users'] },
    });
  });
}
