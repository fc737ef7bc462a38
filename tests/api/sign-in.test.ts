import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../platform/clock.ts';
import {
  editUser,
  expectStatus,
  forgetPassword,
  NEW_PASSWORD,
  resetPassword,
  setOrganisationActive,
  statusesOf,
  trySignIn,
} from '../support/accounts.ts';
import { Client, refusal } from '../support/client.ts';
import {
  onboard,
  PASSWORD,
  platformAdmin,
  uniqueEmail,
  type Organisation,
} from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite({ COMPLYARK_TRUST_PROXY: '1' });
const wrong = { password: 'not-the-password' };
let kaveri: Organisation;

beforeAll(async () => {
  kaveri = await onboard(app);
});

test('a token names the user and lasts twelve hours, however the address was typed', async () => {
  const { id, email } = kaveri.admin;
  const { body } = await trySignIn(app, ` ${email.toUpperCase()} `);
  const claims = decodeJwt(body.token);

  expect(body).toMatchObject({ role: 'ORG_ADMIN', mustChangePassword: false });
  expect(claims).toMatchObject({ userId: id, organisationId: kaveri.id, role: 'ORG_ADMIN' });
  expect(Math.round((claims.exp! - claims.iat!) / 3600)).toBe(12);
  expect(await new Client(app.url, body.token).get('/api/auth/me')).toMatchObject({ id, email });
});

test('an empty form names both fields', async () => {
  const { status, fields } = await refusal(app.visitor().post('/api/auth/token'));
  expect([status, fields]).toEqual([400, ['username', 'password']]);
});

test('an unknown name, a wrong password and an inactive user or organisation answer alike', async () => {
  const [leaver, closed] = [await kaveri.addUser(), await onboard(app)];
  await editUser(kaveri.admin, leaver, { isActive: false });
  await setOrganisationActive(await platformAdmin(app), closed.id, false);

  const answers = [
    await trySignIn(app, uniqueEmail('nobody')),
    await trySignIn(app, kaveri.admin.email, wrong),
    await trySignIn(app, leaver.email),
    await trySignIn(app, closed.admin.email),
  ].map(({ status, body }) => ({ status, ...body, requestId: '' }));
  expect(answers[0]).toMatchObject({ status: 401, code: 'UNAUTHENTICATED' });
  expect(answers).toEqual(Array(4).fill(answers[0]));
});

test('a token that we did not sign opens nothing', async () => {
  const claims = decodeJwt(kaveri.admin.token!);
  const otherKey = new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.alloc(32));
  for (const token of ['nonsense', new UnsecuredJWT(claims).encode(), await otherKey]) {
    expect((await refusal(new Client(app.url, token).get('/api/auth/me'))).status).toBe(401);
  }
});

describe('in a browser', () => {
  async function signedInBrowser() {
    const browser = app.visitor();
    const credentials = { username: kaveri.admin.email, password: PASSWORD };
    return { browser, ...(await browser.send('POST', '/api/auth/login', credentials)) };
  }

  test('the token is in a cookie that scripts cannot read, and not in the body', async () => {
    const { browser, headers, body } = await signedInBrowser();
    expect(headers.get('set-cookie')).toMatch(/^complyark_session=.+; HttpOnly; SameSite=Lax/);
    expect(Object.keys(body).sort()).toEqual(['expiresAt', 'mustChangePassword', 'role']);
    expect((await browser.get('/api/auth/me')).id).toBe(kaveri.admin.id);
  });

  test('the cookie alone may read, but a change needs X-Requested-With', async () => {
    const { browser } = await signedInBrowser();
    browser.headers = {};
    expect((await refusal(browser.post('/api/auth/logout'))).status).toBe(403);
    await expectStatus(browser, 200);
  });

  test('signing out clears the cookie, and a copy of it is worthless', async () => {
    const { browser } = await signedInBrowser();
    const copy = Object.assign(app.visitor(), { cookies: new Map(browser.cookies) });
    await browser.post('/api/auth/logout');
    expect(browser.cookies.get('complyark_session')).toBe('complyark_session=');
    await expectStatus(copy, 401);
  });
});

describe('repeated failures', () => {
  test.each([
    ['an account', async () => (await kaveri.addUser()).email],
    ['a name that has no account', async () => uniqueEmail('nobody')],
  ])('on %s get five tries even in parallel, then a wait that doubles', async (_, name) => {
    const username = await name();
    const guess = () => trySignIn(app, username, wrong);
    const wait = async () => Number((await trySignIn(app, username)).headers.get('retry-after'));
    expect(await statusesOf(12, guess)).toEqual({ 401: 5, 429: 7 });
    expect(await wait()).toSatisfy((seconds: number) => seconds > 0 && seconds <= 15);

    app.clock.shift(15 * SECOND);
    expect(await statusesOf(3, guess)).toEqual({ 401: 1, 429: 2 });
    expect(await wait()).toSatisfy((seconds: number) => seconds > 15 && seconds <= 30);
  });

  test('are forgotten at the next good sign-in', async () => {
    const { email } = await kaveri.addUser();
    await statusesOf(5, () => trySignIn(app, email, wrong));
    app.clock.shift(MINUTE);
    expect((await trySignIn(app, email)).status).toBe(200);
    expect(await statusesOf(5, () => trySignIn(app, email, wrong))).toEqual({ 401: 5 });
  });

  test('are not counted against many good sign-ins at once', async () => {
    expect(await statusesOf(12, () => trySignIn(app, kaveri.admin.email))).toEqual({ 200: 12 });
  });

  test('from one address do not keep the owner out at another', async () => {
    const { email } = await kaveri.addUser();
    await statusesOf(6, () => trySignIn(app, email, { ...wrong, from: '203.0.113.1' }));
    expect((await trySignIn(app, email, { from: '203.0.113.1' })).status).toBe(429);
    expect((await trySignIn(app, email, { from: '198.51.100.1' })).status).toBe(200);
  });

  test('from many addresses share twenty tries, and spare where the owner has signed in', async () => {
    const { email } = await kaveri.addUser();
    const guess = (n: number) => trySignIn(app, email, { ...wrong, from: `203.0.113.${n}` });
    expect(await statusesOf(23, guess)).toEqual({ 401: 20, 429: 3 });
    expect((await trySignIn(app, email, { from: '198.51.100.1' })).status).toBe(429);
    expect((await trySignIn(app, email)).status).toBe(200);
  });

  test('are forgiven by a password reset', async () => {
    const { email } = await kaveri.addUser();
    const from = '198.51.100.1';
    await statusesOf(5, () => trySignIn(app, email, { ...wrong, from }));
    await resetPassword(app, await forgetPassword(app, email));
    expect((await trySignIn(app, email, { password: NEW_PASSWORD, from })).status).toBe(200);
  });
});
