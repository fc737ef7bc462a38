import { expect, test } from 'vitest';
import {
  editUser,
  expectStatus,
  forgetPassword,
  NEW_PASSWORD,
  resetPassword,
  trySignIn,
} from '../../support/accounts.ts';
import { Client, refusal } from '../../support/client.ts';
import { PASSWORD, uniqueEmail } from '../../support/people.ts';
import type { Stage } from './stage.ts';
import { enterPassword, follow, leaveForKeycloak, see, visit } from './visit.ts';

export function outageTests(stage: Stage) {
  test('while Keycloak is down, what needs it is refused and the rest catches up', async () => {
    const { keycloak, realm, kaveri } = stage;
    const { admin, addUser } = kaveri;
    const [leaver, deleted, browsing] = [await addUser(), await addUser(), await addUser()];
    const script = new Client(stage.app.url, (await realm.tokens(admin.email)).access_token);
    const page = await visit(stage.browser, stage.app.url, '/app/dpr');
    await leaveForKeycloak(page);
    await enterPassword(page, browsing.email);
    await page.waitForURL('/app/dpr');

    await keycloak.server!.stop();
    // It starts without Keycloak, and has none of the realm's keys.
    await stage.restart();
    const { app } = stage;
    const link = await forgetPassword(app, leaver.email);
    const newcomer = uniqueEmail('newcomer');
    for (const call of [
      () => script.get('/api/auth/me'),
      () => app.visitor().post('/api/auth/token', { username: admin.email, password: PASSWORD }),
      () =>
        admin.post('/api/auth/password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
      () => admin.post(`/api/app/users/${leaver.id}/force-password-change`),
      () => addUser({ email: newcomer }),
      () => resetPassword(app, link),
    ]) {
      expect(await refusal(call())).toMatchObject({
        status: 503,
        message: expect.stringMatching(/^Keycloak/),
      });
    }
    expect((await admin.get(`/api/app/users?search=${newcomer}`)).total).toBe(0);

    await editUser(admin, leaver, { isActive: false });
    await expectStatus(leaver, 401);
    await admin.delete(`/api/app/users/${deleted.id}`);
    await page.getByRole('button', { name: /^Account/ }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await follow(page, 'Sign in with Keycloak');
    await see(page, 'not answering');

    await keycloak.server!.start();
    await app.settle();
    expect((await realm.user(leaver.email)).enabled).toBe(false);
    expect(await realm.user(deleted.email)).toBeUndefined();
    expect(await realm.sessionsOf(browsing.email)).toEqual([]);
    await expectStatus(script, 200);
    expect((await trySignIn(app, admin.email)).status).toBe(200);
  }, 400_000);

  test('with Keycloak off again, its passwords open nothing and a reset link does', async () => {
    await stage.restart({});
    const { app, before } = stage;
    const { email } = before.plain;
    for (const password of [PASSWORD, NEW_PASSWORD]) {
      expect((await trySignIn(app, email, { password })).status).toBe(401);
    }
    await resetPassword(app, await forgetPassword(app, email));
    expect((await trySignIn(app, email, { password: NEW_PASSWORD })).status).toBe(200);
    expect(await app.visitor().get('/api/auth/method')).toEqual({ keycloak: false });
  });
}
