import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ON_SQLITE, startApp } from '../support/app.ts';
import { anEmail, sendEmails } from '../support/emails.ts';

/** A product whose mail waits in the queue, because a file stands where the folder should be. */
async function blockedApp(settings = {}) {
  const app = await startApp({ ...ON_SQLITE, ...settings });
  const folder = path.join(app.dataDir, 'mail');
  const db = new DatabaseSync(path.join(app.dataDir, 'notifications.db'), { timeout: 5000 });
  onTestFinished(async () => {
    db.close();
    await app.stop();
  });
  writeFileSync(folder, '');
  return { app, db, folder, unblock: () => rmSync(folder) };
}

test('queued mail is sealed, waits for a folder it can write to, and is gone once sent', async () => {
  const { app, db, unblock } = await blockedApp();
  const email = anEmail();
  await sendEmails(app, email);
  await app.settle();
  const [row] = db.prepare('select * from mails').all();
  const stored = JSON.stringify(row) + Buffer.from(row!.sealed as string, 'base64').toString();
  expect(stored).not.toMatch(/example\.com|your request|Thank you/);

  unblock();
  expect(await app.mail.to(email.to)).toHaveLength(1);
  expect(db.prepare('select * from mails').all()).toEqual([]);
});

test('a mail written again after a crash is the same file', async () => {
  const { app, db, folder, unblock } = await blockedApp();
  await sendEmails(app, anEmail());
  db.exec('create temp table queued as select * from mails');
  const files = () => readdirSync(folder).map((name) => readFileSync(path.join(folder, name)));
  unblock();
  await app.settle();
  const first = files();

  db.exec('insert into mails select * from queued');
  app.clock.shift(60_000);
  await app.settle();
  expect(first).toHaveLength(1);
  expect(files()).toEqual(first);
});

test('a damaged mail holds up no other', async () => {
  const { app, db, unblock } = await blockedApp();
  const [damaged, whole] = [anEmail(), anEmail()];
  await sendEmails(app, damaged, whole);
  db.exec("update mails set sealed = 'AQ==' where id = (select min(id) from mails)");
  unblock();
  expect(await app.mail.to(whole.to)).toHaveLength(1);
  expect(await app.mail.to(damaged.to)).toEqual([]);
});

test('the echo shows recipient, subject and text, without control characters', async () => {
  const { app, unblock } = await blockedApp({ COMPLYARK_MAIL_ECHO: 'on' });
  const console = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => console.mockRestore());
  unblock();
  await sendEmails(app, anEmail({ to: 'rina@example.com', blocks: [{ quote: 'Hi\x1b[2J' }] }));
  await app.settle();
  expect(console.mock.calls.join('')).toContain(
    'Mail to rina@example.com\nSubject: We have your request\n\n> Hi[2J',
  );
});
