import { beforeAll, expect, test } from 'vitest';
import { MINUTE } from '../../platform/clock.ts';
import {
  authenticator,
  forgetPassword,
  NEW_PASSWORD,
  resetPassword,
  statusesOf,
  trySignIn,
  turnOnTwoStep,
} from '../support/accounts.ts';
import { refusal } from '../support/client.ts';
import { onboard, PASSWORD, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/auth/two-step';
const password = { password: PASSWORD };
let kaveri: Organisation;

beforeAll(async () => {
  kaveri = await onboard(app);
});

async function protectedUser() {
  const user = await kaveri.addUser();
  const attempt = (code?: string, more = {}) => trySignIn(app, user.email, { code, ...more });
  return { user, attempt, ...(await turnOnTwoStep(app, user)) };
}

test('nothing changes until a first code confirms the app', async () => {
  const user = await kaveri.addUser();
  const confirm = (code: string) => user.post(`${path}/confirm`, { code });
  expect((await refusal(confirm('123456'))).code).toBe('CONFLICT');

  const abandoned = await user.post(path, password);
  const { secret, uri } = await user.post(path, password);
  expect(uri).toMatch(new RegExp(`^otpauth://totp/ComplyArk:kavita.*secret=${secret}`));
  expect((await refusal(confirm(authenticator(app, abandoned.secret)()))).fields).toEqual(['code']);
  expect((await trySignIn(app, user.email)).status).toBe(200);

  const { codes } = await confirm(authenticator(app, secret)());
  expect(new Set(codes).size).toBe(10);
  expect(await user.get('/api/auth/me')).toMatchObject({
    twoStepEnabled: true,
    recoveryCodesLeft: 10,
  });
  expect((await app.mail.latest(user.email, /Two-step/)).subject).toMatch(/turned on/);
  expect((await refusal(user.post(path, password))).code).toBe('CONFLICT');
});

test('the code is asked for only once the password is right', async () => {
  const { attempt, nextCode } = await protectedUser();
  const code = nextCode();
  expect((await attempt(code, { password: 'not-the-password' })).body.code).toBe('UNAUTHENTICATED');
  expect((await attempt()).body).toMatchObject({ code: 'CODE_REQUIRED', fields: [] });
  expect((await attempt('wrong')).body).toMatchObject({
    code: 'CODE_REQUIRED',
    fields: [{ field: 'code' }],
  });
  expect((await attempt(`${code.slice(0, 3)} ${code.slice(3)}`)).status).toBe(200);
});

test('a code works once, even in parallel, and not when it is old', async () => {
  const { attempt, nextCode } = await protectedUser();
  const code = nextCode();
  expect(await statusesOf(3, () => attempt(code))).toEqual({ 200: 1, 401: 2 });

  const old = nextCode();
  app.clock.shift(2 * MINUTE);
  expect((await attempt(old)).status).toBe(401);
});

test('wrong codes are slowed, and the right password alone does not earn more tries', async () => {
  const { attempt, recoveryCodes } = await protectedUser();
  await statusesOf(4, () => attempt('wrong'));
  expect((await attempt()).body.code).toBe('CODE_REQUIRED');
  expect(await statusesOf(3, () => attempt('wrong'))).toEqual({ 401: 1, 429: 2 });
  expect((await attempt(recoveryCodes[0])).status).toBe(429);

  app.clock.shift(MINUTE);
  expect((await attempt(recoveryCodes[0])).status).toBe(200);
});

test('a recovery code works once, for its owner, however it is typed', async () => {
  const [{ user, attempt, recoveryCodes }, other] = [await protectedUser(), await protectedUser()];
  const code = recoveryCodes[3]!;
  expect((await other.attempt(code)).status).toBe(401);
  expect((await attempt(code.toUpperCase().replaceAll('-', ' '))).status).toBe(200);
  expect((await attempt(code)).status).toBe(401);
  expect((await user.get('/api/auth/me')).recoveryCodesLeft).toBe(9);
});

test('new recovery codes end the old ones', async () => {
  const { user, attempt, recoveryCodes } = await protectedUser();
  const { codes } = await user.post(`${path}/recovery-codes`, password);
  expect((await attempt(recoveryCodes[0])).status).toBe(401);
  expect((await attempt(codes[0])).status).toBe(200);
  expect((await app.mail.latest(user.email, /recovery/)).text).not.toContain(codes[1]);
});

test('a password reset does not get round the second step', async () => {
  const { user, attempt, nextCode } = await protectedUser();
  await resetPassword(app, await forgetPassword(app, user.email));
  expect((await attempt('', { password: NEW_PASSWORD })).body.code).toBe('CODE_REQUIRED');
  expect((await attempt(nextCode(), { password: NEW_PASSWORD })).status).toBe(200);
});

test('every change to it takes the password', async () => {
  const { user } = await protectedUser();
  for (const action of [path, `${path}/recovery-codes`, `${path}/disable`]) {
    expect(await refusal(user.post(action, { password: 'not-the-password' }))).toMatchObject({
      status: 400,
      fields: ['password'],
    });
  }
});

test('turning it off removes the codes and tells the owner', async () => {
  const { user, attempt } = await protectedUser();
  await user.post(`${path}/disable`, password);
  expect((await attempt()).status).toBe(200);
  expect(await user.get('/api/auth/me')).toMatchObject({
    twoStepEnabled: false,
    recoveryCodesLeft: 0,
  });
  expect((await app.mail.latest(user.email, /Two-step/)).subject).toMatch(/turned off/);
  expect((await refusal(user.post(`${path}/recovery-codes`, password))).code).toBe('CONFLICT');
});
