import { TOTP } from 'otpauth';
import { expect, test } from 'vitest';
import { SetupError } from '../../../platform/errors.ts';
import { AccountService } from '../../../protos/generated/identity.ts';
import { forgetPassword, NEW_PASSWORD, resetPassword, trySignIn } from '../../support/accounts.ts';
import { startApp } from '../../support/app.ts';
import { Client, refusal } from '../../support/client.ts';
import { PASSWORD, signIn } from '../../support/people.ts';
import type { Stage } from './stage.ts';

export function switchingOnTests(stage: Stage) {
  test('an account from before keeps its password, and loses its session', async () => {
    const { app, realm, before } = stage;
    expect(await app.visitor().get('/api/auth/method')).toEqual({ keycloak: true });
    expect((await realm.tokens(before.plain.email)).access_token).toBeTruthy();
    expect((await (await signIn(app, before.plain.email)).get('/api/auth/me')).id).toBe(
      before.plain.id,
    );
    expect((await refusal(before.plain.get('/api/auth/me'))).status).toBe(401);
  });

  test('its authenticator app moves with it, and no script gets round that', async () => {
    const { app, before } = stage;
    const { email } = before.careful;
    const withoutCode = await trySignIn(app, email);
    expect(withoutCode.status).toBe(401);
    expect(withoutCode.body.message).toMatch(/send its code/);

    const phone = new TOTP({ secret: before.secret });
    const { body } = await trySignIn(app, email, { code: phone.generate() });
    const user = new Client(app.url, body.token);
    expect((await user.get('/api/auth/me')).twoStepEnabled).toBe(true);

    const change = { currentPassword: PASSWORD, newPassword: NEW_PASSWORD };
    const code = phone.generate({ timestamp: Date.now() + 30_000 });
    await user.post('/api/auth/password', { ...change, code });
    expect((await trySignIn(app, email, { password: NEW_PASSWORD })).status).toBe(401);
  });

  test('a password changed in Keycloak leaves the old one no way in', async () => {
    const { app, realm, before } = stage;
    const { email } = before.plain;
    const password = { type: 'password', value: NEW_PASSWORD, temporary: false };
    await realm.call('put', `/users/${(await realm.user(email)).id}/reset-password`, password);
    expect((await trySignIn(app, email, { password: NEW_PASSWORD })).status).toBe(200);
    expect((await trySignIn(app, email)).status).toBe(401);
  });

  test('a realm user with the same name gets the account only when the operator says so', async () => {
    const { app, realm, before } = stage;
    const { email: username, id } = before.namesake;
    const stranger = new Client(app.url, (await realm.tokens(username)).access_token);
    expect((await refusal(stranger.get('/api/auth/me'))).status).toBe(401);
    expect((await trySignIn(app, username)).status).toBe(401);
    const link = await forgetPassword(app, username);
    expect((await refusal(resetPassword(app, link))).code).toBe('CONFLICT');

    const { temporaryPassword } = await app.connect(AccountService).recoverAccount({ username });
    const owner = await signIn(app, username, temporaryPassword);
    const change = { currentPassword: temporaryPassword, newPassword: NEW_PASSWORD };
    await owner.post('/api/auth/password', change);
    expect((await owner.get('/api/auth/me')).id).toBe(id);
    expect((await realm.tokens(username)).error).toBe('invalid_grant');
  });

  test.for([
    ['COMPLYARK_KEYCLOAK_CLIENT_SECRET', 'not-the-secret', /refused .*CLIENT_SECRET/],
    ['COMPLYARK_KEYCLOAK_CLIENT_SECRET', '', /CLIENT_SECRET must be set/],
    ['COMPLYARK_KEYCLOAK_REALM', 'elsewhere', /no realm .*COMPLYARK_KEYCLOAK_REALM/],
    ['COMPLYARK_KEYCLOAK_URL', 'https://id.example.com', /hostname option/],
  ] as const)('%s set to "%s" stops the start with one line', async ([name, value, line]) => {
    const error = await startApp({ ...stage.realm.settings, [name]: value }).catch((each) => each);
    expect(error).toBeInstanceOf(SetupError);
    expect(error.message).toMatch(line);
    expect(error.message).not.toContain('not-the-secret');
  });
}
