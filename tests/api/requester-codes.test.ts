import { decodeJwt } from 'jose';
import { beforeAll, expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../../platform/clock.ts';
import { AuthService } from '../../protos/generated/identity.ts';
import { expectStatus, statusesOf } from '../support/accounts.ts';
import { Client, refusal } from '../support/client.ts';
import { onboard, requester, uniqueEmail, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const path = '/api/external/session';
let kaveri: Organisation;
let other: Organisation;

beforeAll(async () => {
  [kaveri, other] = [await onboard(app), await onboard(app)];
});

const sessionWith = ({ key }: Organisation) => `${path}?organisationKey=${key}`;
const anotherThan = (code: string) => (code === '000000' ? '000001' : '000000');

function visitor(organisationKey = kaveri.key, email = uniqueEmail('rina')) {
  const client = app.visitor();
  const send = () => client.send('POST', '/api/external/codes', { organisationKey, email });
  return {
    client,
    email,
    send,
    confirm: (code: string) => client.send('POST', path, { organisationKey, email, code }),
    async newCode() {
      expect((await send()).status).toBe(200);
      return app.mail.code(email);
    },
  };
}

test('the mail comes from the business, names its privacy contact and has no digits in the subject', async () => {
  const rina = visitor();
  expect((await rina.send()).body).toEqual({ resendAfterSeconds: 30 });
  const mail = await app.mail.latest(rina.email);
  expect(mail.from?.name).toContain('Kaveri Stores');
  expect(mail.subject).toBe('Your confirmation code for Kaveri Stores');
  expect(mail.text).toContain(`Arjun Mehta, ${kaveri.admin.email}`);
});

test('the code buys a cookie for one organisation, and the token does not hold the address', async () => {
  const rina = visitor();
  const { body, headers } = await rina.confirm(await rina.newCode());
  expect(body).toEqual({ email: rina.email, expiresAt: expect.any(String) });
  expect(await rina.client.get(sessionWith(kaveri))).toEqual({ email: rina.email });
  await expectStatus(rina.client, 401, sessionWith(other));

  const token = /^complyark_requester=([^;]+);.*HttpOnly/.exec(headers.get('set-cookie')!)![1]!;
  expect(JSON.stringify(decodeJwt(token))).not.toContain('example.com');
  expect(await app.connect(AuthService).authenticate({ token })).toMatchObject({
    role: 'REQUESTER',
    organisationId: kaveri.id,
    email: rina.email,
    timeZone: 'Asia/Kolkata',
    userId: '',
    canEdit: false,
  });
  await expectStatus(new Client(app.url, token), 403, '/api/app/organisation');
  await expectStatus(kaveri.admin, 403, sessionWith(kaveri));
});

test('a code may be typed with spaces and in Devanagari digits, and the address in capitals', async () => {
  const { email, newCode } = visitor();
  const typed = (await newCode()).replace(/\d/g, (digit) => `${'०१२३४५६७८९'[Number(digit)]} `);
  expect((await visitor(kaveri.key, email.toUpperCase()).confirm(typed)).body.email).toBe(email);
});

test('a code works once, even in parallel', async () => {
  const rina = visitor();
  const code = await rina.newCode();
  expect(await statusesOf(3, () => rina.confirm(code))).toEqual({ 200: 1, 400: 2 });
});

test('a code is good only for its own address and organisation', async () => {
  const rina = visitor();
  const code = await rina.newCode();
  expect((await visitor().confirm(code)).status).toBe(400);
  expect((await visitor(other.key, rina.email).confirm(code)).status).toBe(400);
  expect((await visitor(other.key, rina.email).send()).status).toBe(200);
});

test('the fifth try may be right, and a slip of the finger is not a try', async () => {
  const rina = visitor();
  const code = await rina.newCode();
  expect((await rina.confirm('12345')).body.message).toBe('Enter the 6 digits from the email.');
  await statusesOf(3, () => rina.confirm(anotherThan(code)));
  expect((await rina.confirm(anotherThan(code))).body.fields).toEqual([
    { field: 'code', message: expect.stringContaining('1 more try') },
  ]);
  expect((await rina.confirm(code)).status).toBe(200);
});

test('parallel guesses get five tries between them, and then only a new code helps', async () => {
  const rina = visitor();
  const code = await rina.newCode();
  const guesses = await Promise.all(
    Array.from({ length: 12 }, () => rina.confirm(anotherThan(code))),
  );
  expect(guesses.filter(({ body }) => body.message.includes('is wrong'))).toHaveLength(5);
  expect((await rina.confirm(code)).body.message).toMatch(/Ask for a new code/);

  app.clock.shift(30 * SECOND);
  expect((await rina.confirm(await rina.newCode())).status).toBe(200);
});

test('a code lasts ten minutes', async () => {
  const [prompt, late] = [visitor(), visitor()];
  const [first, second] = [await prompt.newCode(), await late.newCode()];
  app.clock.shift(9 * MINUTE);
  expect((await prompt.confirm(first)).status).toBe(200);
  app.clock.shift(MINUTE);
  expect((await late.confirm(second)).body.message).toMatch(/expired/);
});

test('a double click sends one code, and a resend after 30 seconds replaces it', async () => {
  const rina = visitor();
  expect(await statusesOf(3, rina.send)).toEqual({ 200: 1, 429: 2 });
  const first = await app.mail.code(rina.email);

  app.clock.shift(30 * SECOND);
  const second = await rina.newCode();
  expect((await rina.confirm(first)).status).toBe(400);
  expect((await rina.confirm(second)).status).toBe(200);
});

test('an address is sent ten codes an hour at most', async () => {
  const rina = visitor();
  for (let sent = 0; sent < 10; sent++) {
    expect((await rina.send()).status).toBe(200);
    app.clock.shift(MINUTE);
  }
  expect((await rina.send()).body.message).toMatch(/10 codes an hour. Try again in 50 minutes/);
  app.clock.shift(50 * MINUTE);
  expect((await rina.send()).status).toBe(200);
});

test('a bad address or an unknown page is named', async () => {
  expect((await visitor(kaveri.key, 'rina@').send()).body.fields).toMatchObject([
    { field: 'email' },
  ]);
  expect((await visitor('no-such-page').send()).status).toBe(404);
  expect((await refusal(app.visitor().get(sessionWith(kaveri)))).status).toBe(401);
});

test('a session ends at sign-out, or after two hours', async () => {
  const [leaving, staying] = [await requester(app, kaveri.key), await requester(app, kaveri.key)];
  const copy = Object.assign(app.visitor(), { cookies: new Map(leaving.cookies) });
  await leaving.delete(path);
  expect(leaving.cookies.get('complyark_requester')).toBe('complyark_requester=');
  await expectStatus(copy, 401, sessionWith(kaveri));

  app.clock.shift(2 * HOUR - MINUTE);
  await expectStatus(staying, 200, sessionWith(kaveri));
  app.clock.shift(MINUTE);
  await expectStatus(staying, 401, sessionWith(kaveri));
});
