import { beforeAll, describe, expect, test } from 'vitest';
import { HOUR } from '../../platform/clock.ts';
import {
  editUser,
  expectStatus,
  forgetPassword,
  NEW_PASSWORD,
  resetMails,
  resetPassword,
  setOrganisationActive,
  statusesOf,
  trySignIn,
} from '../support/accounts.ts';
import { refusal, type Client } from '../support/client.ts';
import {
  onboard,
  PASSWORD,
  platformAdmin,
  signIn,
  uniqueEmail,
  type Organisation,
} from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
let kaveri: Organisation;

beforeAll(async () => {
  kaveri = await onboard(app);
});

function change(user: Client, newPassword = NEW_PASSWORD, currentPassword = PASSWORD) {
  return user.post('/api/auth/password', { currentPassword, newPassword });
}

function forget(email: string) {
  return app.visitor().send('POST', '/api/auth/forgot-password', { email });
}

describe('changing a password', () => {
  test('is all that a temporary one allows, until it is done', async () => {
    const email = uniqueEmail('imran');
    const { temporaryPassword } = await kaveri.admin.post('/api/app/users', {
      firstName: 'Imran',
      email,
    });
    const imran = await signIn(app, email, temporaryPassword);
    expect((await refusal(imran.get('/api/auth/me'))).code).toBe('PASSWORD_CHANGE_REQUIRED');

    await change(imran, NEW_PASSWORD, temporaryPassword);
    expect((await imran.get('/api/auth/me')).email).toBe(email);
    expect((await trySignIn(app, email, { password: temporaryPassword })).status).toBe(401);
  });

  test('keeps this session, ends the others and any reset link, and tells the owner', async () => {
    const here = await kaveri.addUser();
    const elsewhere = await signIn(app, here.email);
    await expectStatus(elsewhere, 200);
    const token = await forgetPassword(app, here.email);
    const before = (await app.mail.to(here.email)).length;

    await change(here);
    await expectStatus(elsewhere, 401);
    await expectStatus(here, 200);
    expect((await refusal(resetPassword(app, token, 'yet another password'))).fields).toEqual([
      'token',
    ]);
    expect((await app.mail.to(here.email)).slice(before)).toMatchObject([
      { subject: 'Your ComplyArk password was changed' },
    ]);
  });

  test('refuses one that is short, long, guessable, the address or the current one', async () => {
    const user = await kaveri.addUser();
    const refused = {
      'nine char': /at least 10/,
      ['long'.repeat(51)]: /200 characters or fewer/,
      Password123: /easy to guess/,
      [user.email]: /name you sign in with/,
      [PASSWORD]: /differs from your current/,
    };
    for (const [password, reason] of Object.entries(refused)) {
      const { fields, message } = await refusal(change(user, password));
      expect([fields, message]).toEqual([['newPassword'], expect.stringMatching(reason)]);
    }
  });

  test('takes any script, however the keyboard composes it', async () => {
    const user = await kaveri.addUser();
    await change(user, 'चाय और café २०२७'.normalize('NFC'));
    const password = 'चाय और café २०२७'.normalize('NFD');
    expect((await trySignIn(app, user.email, { password })).status).toBe(200);
  });

  test('with a wrong current one is a mistake in a field, and is slowed like a sign-in', async () => {
    const user = await kaveri.addUser();
    const guess = { currentPassword: 'not-the-password', newPassword: NEW_PASSWORD };
    expect(await refusal(user.post('/api/auth/password', guess))).toMatchObject({
      status: 400,
      fields: ['currentPassword'],
    });
    const statuses = await statusesOf(6, () => user.send('POST', '/api/auth/password', guess));
    expect(statuses).toEqual({ 400: 4, 429: 2 });
    await expectStatus(user, 200);
  });
});

describe('a forgotten password', () => {
  test('is replaced through an emailed link, which ends every session', async () => {
    const user = await kaveri.addUser();
    const token = await forgetPassword(app, user.email);
    const { text } = await app.mail.latest(user.email, /^Reset/);
    expect(text).toContain(`${app.url}/reset-password#token=${token}`);

    await resetPassword(app, token);
    await expectStatus(user, 401);
    expect((await trySignIn(app, user.email)).status).toBe(401);
    expect((await trySignIn(app, user.email, { password: NEW_PASSWORD })).status).toBe(200);
    expect((await app.mail.latest(user.email, /changed/)).text).toContain('with a reset link');
  });

  test('may be a temporary one, and the new one needs no further change', async () => {
    const email = uniqueEmail('imran');
    await kaveri.admin.post('/api/app/users', { firstName: 'Imran', email });
    await resetPassword(app, await forgetPassword(app, email));
    await expectStatus(await signIn(app, email, NEW_PASSWORD), 200);
  });

  test('has a link that survives a refused password and works once, even in parallel', async () => {
    const token = await forgetPassword(app, (await kaveri.addUser()).email);
    for (const refused of ['short', PASSWORD]) {
      expect((await refusal(resetPassword(app, token, refused))).fields).toEqual(['newPassword']);
    }
    const reset = (n: number) =>
      app
        .visitor()
        .send('POST', '/api/auth/reset-password', { token, newPassword: NEW_PASSWORD + n });
    expect(await statusesOf(3, reset)).toEqual({ 200: 1, 400: 2 });
    expect((await reset(4)).body.fields[0].field).toBe('token');
  });

  test('has a link that dies after an hour, or with the user', async () => {
    const [slow, leaver] = [await kaveri.addUser(), await kaveri.addUser()];
    const ofLeaver = await forgetPassword(app, leaver.email);
    await editUser(kaveri.admin, leaver, { isActive: false });
    await editUser(kaveri.admin, leaver, { isActive: true });
    expect((await refusal(resetPassword(app, ofLeaver))).fields).toEqual(['token']);

    const ofSlow = await forgetPassword(app, slow.email);
    app.clock.shift(HOUR);
    expect((await refusal(resetPassword(app, ofSlow))).message).toMatch(/Ask for a new one/);
  });

  test('gets the same answer, and no mail, where there is no active account', async () => {
    const [leaver, closed] = [await kaveri.addUser(), await onboard(app)];
    await editUser(kaveri.admin, leaver, { isActive: false });
    await setOrganisationActive(await platformAdmin(app), closed.id, false);

    const known = await forget(kaveri.admin.email);
    for (const email of [uniqueEmail('nobody'), leaver.email, closed.admin.email]) {
      expect(await forget(email)).toMatchObject({ status: known.status, body: known.body });
      expect(await resetMails(app, email)).toEqual([]);
    }
  });

  test('sends five mails an hour at most, without saying so', async () => {
    const { email } = await kaveri.addUser();
    expect(await statusesOf(8, () => forget(email))).toEqual({ 200: 8 });
    expect(await resetMails(app, email)).toHaveLength(5);

    app.clock.shift(HOUR);
    await forget(email);
    expect(await resetMails(app, email)).toHaveLength(6);
  });
});
