import { beforeAll, expect, test } from 'vitest';
import { close, edit, statusWith, steps, submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard, requester, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
let organisation: Organisation;
let admin: Organisation['admin'];

beforeAll(async () => {
  organisation = await onboard(app);
  admin = organisation.admin;
});

test('a question, an answer, a file and the closing all reach the other side', async () => {
  const rina = await requester(app, organisation.key);
  const { path, own, reference } = await submit(rina, organisation);

  await admin.post(`${path}/replies`, { text: 'Which account?', needsAnswer: true });
  expect((await rina.get(own)).summary.progress).toBe('AWAITING_REQUESTER');
  const question = await app.mail.latest(rina.email, /need your answer/);
  expect(question.text).toContain('Which account?');
  expect(question.text).toContain(admin.email);

  const bill = await rina.upload(
    `/api/external/files?organisationKey=${organisation.key}`,
    'बिल.txt',
    'Bill 42',
  );
  await rina.post(`${own}/messages`, { text: 'This one.', fileIds: [bill.id] });
  expect((await admin.get(path)).statusMeaning).toBe('IN_PROGRESS');
  expect(await admin.get(`${path}/files/${bill.id}`)).toBe('Bill 42');
  await app.settle();
  expect((await admin.get('/api/app/notifications')).items[0].title).toBe(
    `The requester wrote on ${reference}`,
  );

  const report = await admin.upload('/api/app/files', 'report.csv', 'name\nRina');
  await close(admin, path, { fileIds: [report.id] });
  for (const _time of [1, 2])
    expect(await rina.get(`${own}/files/${report.id}`)).toBe('name\nRina');
  expect((await app.mail.latest(rina.email, /closed/)).attachments).toEqual([]);

  await expect
    .poll(async () => steps((await admin.get(path)).history))
    .toEqual([
      'RECEIVED',
      'REPLY',
      'STATUS_CHANGED',
      'REQUESTER_MESSAGE',
      'STATUS_CHANGED',
      'CLOSED',
      'FILE_COLLECTED',
    ]);
  expect((await refusal(rina.post(`${own}/messages`, { text: 'Thanks' }))).status).toBe(409);
});

test('notes, their files, escalation and the names of staff stay inside', async () => {
  const rina = await requester(app, organisation.key);
  const { path, own } = await submit(rina, organisation);
  const file = await admin.upload('/api/app/files', 'legal-advice.txt', 'secret');
  await admin.post(`${path}/notes`, { text: 'A secret doubt', fileIds: [file.id] });
  await admin.post(`${path}/replies`, { text: 'Hello' });
  const { version } = await close(admin, path);
  await admin.post(`${path}/reopen`, { version, reason: 'A secret slip' });
  await edit(admin, path, { statusId: (await statusWith(admin, 'ESCALATED')).id });

  const seen = await rina.get(own);
  expect(steps(seen.messages)).toEqual(['REPLY', 'CLOSED', 'REOPENED']);
  expect(JSON.stringify(seen)).not.toMatch(/secret|legal-advice|Arjun|escalated/i);
  expect(JSON.stringify(await app.mail.to(rina.email))).not.toContain('secret');
  expect((await refusal(rina.get(`${own}/files/${file.id}`))).status).toBe(404);
});

test('nothing is released until a guest confirms the case itself', async () => {
  const { path, own, email, reference } = await submit(app.visitor(), organisation, {
    comment: 'About my illness',
  });
  const file = await admin.upload('/api/app/files', 'data.txt', 'her data');
  await admin.post(`${path}/replies`, { text: 'Here is your diagnosis', fileIds: [file.id] });

  const mails = await app.mail.to(email);
  expect(mails.map(({ subject }) => subject)).toEqual([
    `We have received your request ${reference}`,
    `We have replied to your request ${reference}`,
  ]);
  expect(JSON.stringify(mails)).not.toMatch(/illness|diagnosis|Rina|data\.txt/);

  const rina = await requester(app, organisation.key, email);
  expect(await rina.get(own)).toMatchObject({
    messages: [],
    can: { confirm: true, sendMessage: false },
  });
  expect((await refusal(rina.get(`${own}/files/${file.id}`))).status).toBe(404);
  expect((await refusal(rina.post(`${own}/messages`, { text: 'Hi' }))).status).toBe(409);

  await rina.post(`${own}/confirm`);
  expect(steps((await rina.post(`${own}/confirm`)).messages)).toEqual(['REPLY']);
  expect(await rina.get(`${own}/files/${file.id}`)).toBe('her data');
  expect((await app.mail.latest(email, /Your copy/)).text).toContain('About my illness');

  const confirmed = await admin.get(path);
  expect(confirmed.emailConfirmed).toBe(true);
  expect(steps(confirmed.history).filter((step) => step === 'EMAIL_CONFIRMED')).toHaveLength(1);
  expect(
    (
      await refusal(
        admin.put(`${path}/contact`, { version: confirmed.version, email: 'x@example.com' }),
      )
    ).status,
  ).toBe(409);
});

test('a reference alone opens nothing', async () => {
  const rina = await requester(app, organisation.key);
  const { own, path } = await submit(rina, organisation);
  const neighbour = await requester(app, organisation.key);
  const elsewhere = await requester(app, (await onboard(app)).key, rina.email);

  expect((await refusal(app.visitor().get(own))).status).toBe(401);
  expect((await refusal(admin.get(own))).status).toBe(403);
  for (const other of [neighbour, elsewhere]) {
    expect((await refusal(other.get(own))).status).toBe(404);
    expect((await refusal(other.post(`${own}/confirm`))).status).toBe(404);
    expect((await other.get('/api/external/cases')).total).toBe(0);
  }
  expect((await refusal(rina.get(path))).status).toBe(401);
  expect((await rina.get('/api/external/cases')).total).toBe(1);
});

test('the outcome of a grievance says how to go to the Board', async () => {
  const rina = await requester(app, organisation.key);
  const { path, own } = await submit(rina, organisation, {}, 'grievances');
  expect((await rina.get(own)).boardGuidance).toBeUndefined();
  await close(admin, path, { outcome: 'REFUSED', closureComment: 'The law has us keep invoices.' });

  const { text } = await app.mail.latest(rina.email, /closed your grievance/);
  for (const part of ['Refused', 'keep invoices', 'Data Protection Board of India', admin.email])
    expect(text).toContain(part);
  expect((await rina.get(own)).boardGuidance).toContain('Data Protection Board of India');
});
