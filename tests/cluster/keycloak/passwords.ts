import { expect, test } from 'vitest';
import { AccountService } from '../../../protos/generated/identity.ts';
import { GUESSABLE } from '../../../services/identity/passwords/rules.ts';
import {
  editUser,
  expectStatus,
  forgetPassword,
  NEW_PASSWORD,
  resetPassword,
  resetToken,
  statusesOf,
  trySignIn,
} from '../../support/accounts.ts';
import { refusal } from '../../support/client.ts';
import { PASSWORD, signIn, uniqueEmail } from '../../support/people.ts';
import type { Stage } from './stage.ts';

const CHANGE = { currentPassword: PASSWORD, newPassword: NEW_PASSWORD };

export function passwordTests(stage: Stage) {
  test('a temporary password allows nothing but changing it', async () => {
    const { app, kaveri, realm } = stage;
    const email = uniqueEmail('dev');
    await kaveri.admin.post('/api/app/users', { firstName: 'Dev', email, password: PASSWORD });
    expect((await realm.tokens(email)).access_token).toBeUndefined();
    const user = await signIn(app, email);
    expect((await refusal(user.get('/api/app/dpr'))).code).toBe('PASSWORD_CHANGE_REQUIRED');

    const wrong = user.post('/api/auth/password', { ...CHANGE, currentPassword: 'not this one' });
    expect(await refusal(wrong)).toMatchObject({ status: 400, fields: ['currentPassword'] });
    expect((await trySignIn(app, email, { password: NEW_PASSWORD })).status).toBe(401);
  });

  test('a change keeps this session and ends the others, here and in the realm', async () => {
    const { app, kaveri, realm } = stage;
    const other = await kaveri.addUser();
    const user = await signIn(app, other.email);
    await realm.tokens(other.email);
    await user.post('/api/auth/password', CHANGE);
    await expectStatus(other, 401);
    await expectStatus(user, 200);
    expect(await realm.sessionsOf(other.email)).toHaveLength(1);
    expect((await realm.tokens(other.email, { password: NEW_PASSWORD })).access_token).toBeTruthy();
  });

  test('a reset link sets the password in the realm once, and lifts its lock-out', async () => {
    const { app, kaveri, realm } = stage;
    const user = await kaveri.addUser();
    for (let guess = 0; guess < 10; guess++) await realm.tokens(user.email, { password: 'guess' });
    expect((await trySignIn(app, user.email)).status).toBe(401);

    await kaveri.admin.post(`/api/app/users/${user.id}/password-reset`);
    const link = await resetToken(app, user.email);
    expect((await refusal(resetPassword(app, link, PASSWORD))).fields).toEqual(['newPassword']);
    await resetPassword(app, link);
    await expectStatus(user, 401);
    expect((await trySignIn(app, user.email, { password: NEW_PASSWORD })).status).toBe(200);
    expect((await refusal(resetPassword(app, link))).fields).toEqual(['token']);
  });

  test('a forced change is asked for on both sides', async () => {
    const { kaveri, realm } = stage;
    const user = await kaveri.addUser();
    await kaveri.admin.post(`/api/app/users/${user.id}/force-password-change`);
    expect((await realm.user(user.email)).requiredActions).toEqual(['UPDATE_PASSWORD']);
    await expectStatus(user, 403);
    await user.post('/api/auth/password', CHANGE);
    expect((await realm.user(user.email)).requiredActions).toEqual([]);
    await expectStatus(user, 200);
  });

  test('the operator’s reset brings back an inactive user who has lost their phone', async () => {
    const { app, kaveri, realm, before } = stage;
    const { email: username } = before.careful;
    await realm.change(username, { enabled: false });
    const { temporaryPassword } = await app.connect(AccountService).recoverAccount({ username });
    const { body } = await trySignIn(app, username, { password: temporaryPassword });
    expect(body.mustChangePassword).toBe(true);

    const leaver = await kaveri.addUser();
    await editUser(kaveri.admin, leaver, { isActive: false });
    await app.connect(AccountService).recoverAccount({ username: leaver.email });
    expect((await realm.user(leaver.email)).enabled).toBe(true);
  });

  test('a script cannot skip an authenticator app that the realm demands', async () => {
    const { app, kaveri, realm } = stage;
    const { email } = await kaveri.addUser();
    await realm.change(email, { requiredActions: ['CONFIGURE_TOTP', 'UPDATE_PASSWORD'] });
    const { status, body } = await trySignIn(app, email);
    expect([status, body.message]).toEqual([403, expect.stringMatching(/with a browser/)]);
  });

  test('a temporary password is no way round a code either', async () => {
    const { app, kaveri, realm } = stage;
    const user = await kaveri.addUser();
    const phone = {
      type: 'otp',
      secretData: JSON.stringify({ value: 'a secret of twenty b' }),
      credentialData: JSON.stringify({
        subType: 'totp',
        digits: 6,
        period: 30,
        algorithm: 'HmacSHA1',
      }),
    };
    await realm.change(user.email, { credentials: [phone] });
    await resetPassword(app, await forgetPassword(app, user.email));
    await kaveri.admin.post(`/api/app/users/${user.id}/force-password-change`);
    expect((await trySignIn(app, user.email, { password: NEW_PASSWORD })).status).toBe(401);
  });

  test('our own two-step calls point to Keycloak', async () => {
    const call = stage.kaveri.admin.post('/api/auth/two-step', { password: PASSWORD });
    expect(await refusal(call)).toMatchObject({
      status: 409,
      message: expect.stringContaining('Keycloak'),
    });
  });

  test('scripts may sign in as one user at the same moment', async () => {
    const { app, kaveri } = stage;
    expect(await statusesOf(5, () => trySignIn(app, kaveri.admin.email))).toEqual({ 200: 5 });
  });

  test('the realm refuses the passwords that we do', async () => {
    const { realm } = stage;
    const username = uniqueEmail('policy');
    await realm.addStranger(username);
    const path = `/users/${(await realm.user(username)).id}/reset-password`;
    const takes = (value: string) =>
      realm.call('put', path, { value }).then(
        () => true,
        () => false,
      );
    expect((await realm.call('get', '')).passwordPolicy).toContain([...GUESSABLE].join('|'));
    const weak = ['too short', 'xyz'.repeat(67), username, 'abababababab', ' Password@123 '];
    for (const password of weak) expect(await takes(password), password).toBe(false);
    for (const password of ['password123 and more', 'abcabcabca', 'नदी किनारे आम का पेड़']) {
      expect(await takes(password), password).toBe(true);
    }
  });
}
