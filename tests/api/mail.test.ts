import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { instant, MINUTE, DAY } from '../../platform/clock.ts';
import { ANONYMOUS } from '../../platform/rpc/caller.ts';
import { DeliveryService } from '../../protos/generated/notifications.ts';
import { refusal } from '../support/client.ts';
import { anEmail, sendEmails } from '../support/emails.ts';
import { uniqueEmail } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite({ COMPLYARK_MAIL_FROM: 'privacy@example.com' });

async function subjectsTo(address) {
  return (await app.mail.to(address)).map((mail) => mail.subject);
}

test('a mail arrives as text and HTML, from the organisation, with its reply address', async () => {
  const email = anEmail({
    senderName: 'कावेरी Stores, "Ltd"',
    replyTo: 'dpo@example.com',
    subject: 'आपका code',
    blocks: [
      { paragraph: 'नमस्ते Rina,' },
      { code: '042517' },
      { link: { label: 'Track it', url: 'https://example.com/t?a=1&b=2' } },
    ],
    footer: 'Write to dpo@example.com',
  });
  await sendEmails(app, email);

  const mail = await app.mail.latest(email.to);
  expect(mail).toMatchObject({
    from: { name: 'कावेरी Stores, "Ltd"', address: 'privacy@example.com' },
    replyTo: [{ address: 'dpo@example.com' }],
    subject: 'आपका code',
    messageId: expect.stringMatching(/^<[\da-f-]{36}@example\.com>$/),
  });
  expect(mail.text).toContain('नमस्ते Rina,\n\n042517\n\nTrack it\nhttps://example.com/t?a=1&b=2');
  expect(mail.html).toContain('href="https://example.com/t?a=1&amp;b=2"');
  expect(await app.mail.code(email.to)).toBe('042517');
});

test('mail that belongs to no organisation comes from ComplyArk', async () => {
  const email = anEmail({ organisationId: '' });
  await sendEmails(app, email);
  expect((await app.mail.latest(email.to)).from).toMatchObject({ name: 'ComplyArk' });
});

test('line breaks in a subject or a name cannot add a header', async () => {
  const extra = '\r\nBcc: other@example.com\r\n\r\nBody';
  const email = anEmail({ subject: `Hello${extra}`, senderName: `Kaveri${extra}` });
  await sendEmails(app, email);
  const mail = await app.mail.latest(email.to);
  expect(mail.subject).toBe('Hello Bcc: other@example.com Body');
  expect(mail.headers.map((header) => header.key)).not.toContain('bcc');
});

test('a call with a bad mail is refused whole, naming the field', async () => {
  const good = anEmail();
  for (const [field, bad] of [
    ['to', { to: 'a@example.com, b@example.com' }],
    ['replyTo', { replyTo: 'a@example.com\r\nBcc: b@example.com' }],
    ['key', { key: '' }],
    ['subject', { subject: ' ' }],
    ['expiresAt', { expiresAt: 'soon' }],
    ['blocks.0', { blocks: [{ paragraph: 'One', quote: 'Two' }] }],
  ] as const) {
    expect((await refusal(sendEmails(app, good, anEmail(bad)))).fields).toEqual([
      `emails.1.${field}`,
    ]);
  }
  expect(await app.mail.to(good.to)).toEqual([]);
});

test('a call takes 200 mails, which arrive in order, and refuses one more', async () => {
  const to = uniqueEmail('rina');
  const emails = Array.from({ length: 201 }, (_, at) => anEmail({ to, subject: `No. ${at}` }));
  expect((await refusal(sendEmails(app, ...emails))).message).toContain('at most 200');
  await sendEmails(app, ...emails.slice(1));
  expect(await subjectsTo(to)).toEqual(emails.slice(1).map((email) => email.subject));
});

test('a key sends one mail, whether repeated in a call, at once or weeks later', async () => {
  const email = anEmail();
  await Promise.all([sendEmails(app, email, email), sendEmails(app, email)]);
  app.clock.shift(29 * DAY);
  await app.settle();
  await sendEmails(app, email);
  expect(await app.mail.to(email.to)).toHaveLength(1);

  app.clock.shift(2 * DAY);
  await app.settle();
  await sendEmails(app, email);
  expect(await app.mail.to(email.to)).toHaveLength(2);
});

test('a mail that has expired is not sent', async () => {
  const to = uniqueEmail('rina');
  await sendEmails(
    app,
    anEmail({ to, subject: 'Late', expiresAt: instant(app.clock, -MINUTE) }),
    anEmail({ to, subject: 'In time', expiresAt: instant(app.clock, MINUTE) }),
  );
  expect(await subjectsTo(to)).toEqual(['In time']);
});

test('only a service may send mail', async () => {
  const admin = { ...ANONYMOUS, role: 'ORG_ADMIN', organisationId: randomUUID() } as const;
  const call = app.connect(DeliveryService).sendEmails({ emails: [anEmail()] }, admin);
  expect((await refusal(call)).code).toBe('FORBIDDEN');
});
