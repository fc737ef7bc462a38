import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { startEmbedded } from '../../platform/cli/embedded.ts';
import { createFront } from '../../platform/cli/front.ts';
import { DAY, MINUTE, SECOND, ShiftableClock } from '../../platform/clock.ts';
import { readSettings } from '../../platform/config.ts';
import {
  editUser,
  expectStatus,
  forgetPassword,
  resetMails,
  resetPassword,
  resetToken,
  trySignIn,
  turnOnTwoStep,
} from '../support/accounts.ts';
import { ON_SQLITE, scratchFolder, startApp, TEST_SETTINGS } from '../support/app.ts';
import { onboard, PASSWORD, requester, signIn, uniqueEmail } from '../support/people.ts';

async function installation(settings = {}) {
  const app = await startApp({ ...ON_SQLITE, ...settings });
  onTestFinished(() => app.stop());
  const kaveri = await onboard(app);
  function open(service: string) {
    const db = new DatabaseSync(path.join(app.dataDir, `${service}.db`), { timeout: 5000 });
    onTestFinished(() => db.close());
    return db;
  }
  return { app, kaveri, open };
}

test('a weak first password stops the start, and without one a temporary one is made, once', async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const start = (password?: string) => {
    const clock = new ShiftableClock();
    const settings = readSettings({
      ...TEST_SETTINGS,
      COMPLYARK_DATA_DIR: folder,
      COMPLYARK_ADMIN_PASSWORD: password,
    });
    return startEmbedded({ clock, settings, front: createFront({ settings, demo: false }, clock) });
  };
  await expect(start('weak')).rejects.toThrow(/COMPLYARK_ADMIN_PASSWORD.*at least 10 characters/);

  const first = await start();
  await first.stop();
  const second = await start();
  onTestFinished(second.stop);
  expect(second.platformAdmin).toEqual({ created: false });
  const root = await signIn(second, 'complyarkadmin', first.platformAdmin.temporaryPassword);
  await expectStatus(root, 403);
});

test("no secret, requester's address or mistyped username is stored in the clear", async () => {
  const { app, kaveri } = await installation();
  const { secret, recoveryCodes } = await turnOnTwoStep(app, kaveri.admin);
  const token = await forgetPassword(app, kaveri.admin.email);
  const rina = await requester(app, kaveri.key);
  const stranger = uniqueEmail('stranger');
  await trySignIn(app, stranger);
  await app.visitor().post('/api/auth/forgot-password', { email: stranger });

  const files = ['identity.db', 'identity.db-wal'];
  const stored = files.map((name) => readFileSync(path.join(app.dataDir, name), 'latin1')).join('');
  const codes = recoveryCodes.flatMap((code) => [code, code.replaceAll('-', '')]);
  const secrets = [PASSWORD, secret, token, kaveri.admin.token!, rina.email, stranger, ...codes];
  expect(secrets.filter((each) => stored.includes(each))).toEqual([]);
  expect(stored.includes('$argon2id$v=19$m=19456,t=2,p=1$')).toBe(true);
});

test('what has expired is removed, and nothing sooner', async () => {
  const { app, kaveri, open } = await installation();
  await forgetPassword(app, kaveri.admin.email);
  await trySignIn(app, uniqueEmail('stranger'));
  await requester(app, kaveri.key);
  await app
    .visitor()
    .post('/api/external/codes', { organisationKey: kaveri.key, email: uniqueEmail('rina') });

  const db = open('identity');
  const tables = [
    'sessions',
    'resetLinks',
    'failureStreaks',
    'familiarSources',
    'requesterCodes',
    'requesterSessions',
    'recentMail',
  ];
  async function occupiedAfter(wait: number) {
    app.clock.shift(wait);
    await app.settle();
    return tables.filter((table) => db.prepare(`select 1 from ${table}`).get());
  }
  expect(await occupiedAfter(MINUTE)).toEqual(tables);
  expect(await occupiedAfter(30 * DAY)).toEqual([]);
});

test('while mail cannot be queued, a reset link waits and an earlier code stays good', async () => {
  const { app, kaveri, open } = await installation({ COMPLYARK_LOG_LEVEL: 'silent' });
  const rina = { organisationKey: kaveri.key, email: uniqueEmail('rina') };
  const sendCode = async () =>
    (await app.visitor().send('POST', '/api/external/codes', rina)).status;
  await sendCode();
  const code = await app.mail.code(rina.email);
  app.clock.shift(30 * SECOND);

  const notifications = open('notifications');
  notifications.exec(
    "create trigger outage before insert on mails begin select raise(abort, 'full'); end",
  );
  await app.visitor().post('/api/auth/forgot-password', { email: kaveri.admin.email });
  expect(await resetMails(app, kaveri.admin.email)).toEqual([]);
  expect(await sendCode()).toBe(500);
  await app.visitor().post('/api/external/session', { ...rina, code });

  notifications.exec('drop trigger outage');
  expect(await sendCode()).toBe(200);
  app.clock.shift(MINUTE);
  await resetPassword(app, await resetToken(app, kaveri.admin.email));
});

test("an account's life is told in events that hold ids alone", async () => {
  const { app, kaveri, open } = await installation();
  const db = open('identity');
  db.exec(`
    create table told (event text);
    create trigger tell after insert on outbox begin insert into told values (new.event); end;
  `);
  const { admin } = kaveri;
  const user = await kaveri.addUser();
  await trySignIn(app, user.email, { password: 'not-the-password' });
  await turnOnTwoStep(app, user);
  await user.post('/api/auth/logout');
  await editUser(admin, user, { isActive: false, successorId: admin.id });
  await admin.delete(`/api/app/users/${user.id}`);

  const told = db
    .prepare('select event from told')
    .all()
    .map((row) => row.event as string);
  expect(told.join()).not.toMatch(/kavita|example\.com/i);
  const events = told.map((text) => JSON.parse(text));
  for (const event of events)
    expect(event).toMatchObject({ organisationId: kaveri.id, subjectId: user.id });
  const session = { sessionId: expect.any(String) };
  expect(events.map(({ type, actorId, data }) => [type, actorId, data])).toEqual([
    ['identity.UserCreated', admin.id, { role: 'ORG_USER' }],
    ['identity.SignedIn', user.id, session],
    ['identity.PasswordChanged', user.id, { how: 'BY_USER' }],
    ['identity.SignInFailed', '', {}],
    ['identity.TwoStepChanged', user.id, { enabled: true }],
    ['identity.SignedOut', user.id, session],
    ['identity.UserUpdated', admin.id, { changedFields: ['isActive'] }],
    ['identity.UserDeparted', admin.id, { deleted: false, successorId: admin.id }],
    ['identity.UserDeparted', admin.id, { deleted: true }],
  ]);
});
