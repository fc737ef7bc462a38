import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { instant, MINUTE } from '../../platform/clock.ts';
import { removeData, scratchFolder, startApp, type App } from '../support/app.ts';
import { anEmail, sendEmails } from '../support/emails.ts';
import { captureLog } from '../support/log.ts';

/** A real mail server on loopback. `refusals` holds the reply to give for an address or subject. */
function mailServer() {
  let server: SMTPServer;
  const state = {
    port: 0,
    password: 'p@ss word',
    refusals: new Map<string, number>(),
    received: [] as any[],
    subjects: () => state.received.map((mail) => mail.subject).sort((a, b) => a.localeCompare(b)),
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
    async start() {
      server = new SMTPServer({
        disabledCommands: ['STARTTLS'],
        disableReverseLookup: true,
        closeTimeout: 1,
        onAuth: ({ password }, _session, done) =>
          password === state.password ? done(null, { user: 1 }) : done(new Error('Wrong')),
        onMailFrom: ({ address }, _session, done) => done(refusalOf(address)),
        onRcptTo: ({ address }, _session, done) => done(refusalOf(address)),
        async onData(stream, { envelope }, done) {
          const mail = await PostalMime.parse(await buffer(stream));
          const refusal = refusalOf(mail.subject!);
          if (!refusal) state.received.push({ ...mail, envelope });
          done(refusal);
        },
      });
      await new Promise<void>((resolve) => server.listen(state.port, '127.0.0.1', resolve));
      state.port = (server.server.address() as any).port;
    },
  };
  function refusalOf(what: string) {
    const responseCode = state.refusals.get(what);
    return responseCode ? Object.assign(new Error(`No: ${what}`), { responseCode }) : null;
  }
  return state;
}

let smtp: ReturnType<typeof mailServer>;
let settings: Record<string, string>;
let app: App;
let log: string[];

beforeEach(async () => {
  log = captureLog();
  smtp = mailServer();
  await smtp.start();
  settings = {
    COMPLYARK_DATA_DIR: scratchFolder(),
    COMPLYARK_SMTP_URL: `smtp://desk:p%40ss%20word@127.0.0.1:${smtp.port}`,
    COMPLYARK_MAIL_FROM: 'privacy@example.com',
    COMPLYARK_LOG_LEVEL: 'warn',
  };
  app = await startApp(settings);
});

afterEach(async () => {
  await app.stop();
  await smtp.stop();
  await removeData(settings.COMPLYARK_DATA_DIR!);
  expect(log.join('')).not.toContain('@example.com');
});

async function deliver(...emails) {
  await sendEmails(app, ...emails);
  await app.settle();
}

test('mail goes to the server, signed in, with its text intact, and not to the folder', async () => {
  const email = anEmail({ to: 'रीना@example.com', blocks: [{ paragraph: 'One\n.\n..दो' }] });
  await deliver(email);
  expect(smtp.received).toMatchObject([
    {
      envelope: { mailFrom: { address: 'privacy@example.com' }, rcptTo: [{ address: email.to }] },
      text: expect.stringContaining('One\n.\n..दो\n'),
    },
  ]);
  expect(await app.mail.to(email.to)).toEqual([]);
});

test('mail waits while the server is down, and goes by itself once it is back', async () => {
  await deliver(anEmail({ subject: 'Before' }));
  await smtp.stop();
  await sendEmails(app, anEmail({ subject: 'During' }));
  await vi.waitFor(() => expect(log.join('')).toContain('Mail is waiting'), 20_000);

  await smtp.start();
  await vi.waitFor(() => expect(smtp.subjects()).toEqual(['Before', 'During']), 40_000);
});

test('waiting mail outlasts a restart, and a code goes first unless it has expired', async () => {
  await smtp.stop();
  await deliver(
    ...Array.from({ length: 110 }, () => anEmail()),
    anEmail({ subject: 'Old code', expiresAt: instant(app.clock, MINUTE) }),
    anEmail({ subject: 'New code', expiresAt: instant(app.clock, 10 * MINUTE) }),
  );
  await app.stop();
  app = await startApp(settings);
  app.clock.shift(2 * MINUTE);
  await smtp.start();
  await app.settle();

  const subjects = smtp.received.map((mail) => mail.subject);
  expect(subjects).toHaveLength(111);
  expect(subjects).not.toContain('Old code');
  // Several connections run side by side, so "first" is a matter of the first few.
  expect(subjects.slice(0, 50)).toContain('New code');
});

test('a wrong password or a refused sender loses no mail', async () => {
  smtp.password = 'changed';
  await deliver(anEmail({ subject: 'Kept' }));
  smtp.password = 'p@ss word';
  smtp.refusals.set('privacy@example.com', 550);
  await app.settle();
  expect(smtp.received).toEqual([]);
  expect(log.join('')).toMatch(/AUTH PLAIN with 535[^]*MAIL FROM with 550/);

  smtp.refusals.clear();
  await app.settle();
  expect(smtp.subjects()).toEqual(['Kept']);
});

test('a refused recipient or message is given up and logged by id, and the rest go', async () => {
  smtp.refusals.set('gone@example.com', 550).set('Unwanted', 554);
  await deliver(
    ...Array.from({ length: 6 }, () => anEmail({ to: 'gone@example.com' })),
    anEmail({ subject: 'Unwanted' }),
    anEmail({ subject: 'Welcome' }),
  );
  smtp.refusals.clear();
  app.clock.shift(60 * MINUTE);
  await app.settle();

  expect(smtp.subjects()).toEqual(['Welcome']);
  const givenUp = log.map((line) => JSON.parse(line)).filter(({ msg }) => /given up/.test(msg));
  expect(new Set(givenUp.map((line) => line.mailId)).size).toBe(7);
});

test.each([451, 421])('a mail put off with %i goes later, and holds up no other', async (reply) => {
  smtp.refusals.set('busy@example.com', reply);
  await deliver(anEmail({ to: 'busy@example.com', subject: 'Later' }), anEmail({ subject: 'Now' }));
  expect(smtp.subjects()).toEqual(['Now']);

  smtp.refusals.clear();
  app.clock.shift(MINUTE);
  await app.settle();
  expect(smtp.subjects()).toEqual(['Later', 'Now']);
});
