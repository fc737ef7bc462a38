import { afterEach, expect, test } from 'vitest';
import { DAY } from '../../platform/clock.ts';
import { close, requestDetails, submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard, requester, uniqueEmail } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
const SUBMIT = '/api/external/dpr/submit';

afterEach(() => app.clock.reset());

test('references count up for each organisation, kind and year, in the organisation’s zone', async () => {
  app.clock.set('2030-12-31T18:20:00Z');
  const [ours, theirs] = [await onboard(app), await onboard(app)];
  const guest = app.visitor();
  expect(await submit(guest, ours)).toMatchObject({
    reference: 'DPR-2030-001',
    dueOn: '2031-01-30',
  });
  expect((await submit(guest, ours)).reference).toBe('DPR-2030-002');
  expect((await submit(guest, ours, {}, 'grievances')).reference).toBe('GRV-2030-001');
  expect((await submit(guest, theirs)).reference).toBe('DPR-2030-001');

  // Five past midnight in India, and still the old year in UTC.
  app.clock.set('2030-12-31T18:35:00Z');
  expect(await submit(guest, ours)).toMatchObject({
    reference: 'DPR-2031-001',
    dueOn: '2031-01-31',
  });
});

test('a new case is submitted, with the admin, holding what was sent', async () => {
  const organisation = await onboard(app);
  const sent = {
    firstName: ' ரவி ',
    lastName: undefined,
    email: ' Ravi@Example.COM',
    phone: '(0) 98765-43210',
    comment: 'One\r\nTwo <b>',
  };
  const { path } = await submit(app.visitor(), organisation, sent);
  expect(await organisation.admin.get(path)).toMatchObject({
    statusMeaning: 'SUBMITTED',
    assigneeName: 'Arjun Mehta',
    channel: 'WEB',
    daysLeft: 30,
    emailConfirmed: false,
    submission: {
      firstName: 'ரவி',
      lastName: '',
      email: 'ravi@example.com',
      phone: '+919876543210',
      comment: 'One\nTwo <b>',
    },
    history: [{ step: 'RECEIVED', actorName: 'ரவி' }],
  });
});

test('people sending at once get references with no gap or repeat', async () => {
  const organisation = await onboard(app);
  const sending = Array.from({ length: 40 }, () =>
    app.visitor().post(SUBMIT, requestDetails(organisation)),
  );
  const numbers = (await Promise.all(sending)).map(({ reference }) =>
    Number(reference.split('-')[2]),
  );
  expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
});

test('a double click or a retry makes one case, one mail and no gap', async () => {
  const organisation = await onboard(app);
  const guest = app.visitor();
  const file = await guest.upload(
    `/api/external/files?organisationKey=${organisation.key}`,
    'id.txt',
    'proof',
  );
  const details = requestDetails(organisation, { fileIds: [file.id] });
  const receipts = await Promise.all([1, 2, 3, 4].map(() => guest.post(SUBMIT, details)));
  receipts.push(await guest.post(SUBMIT, details));

  expect(new Set(receipts.map(({ reference }) => reference)).size).toBe(1);
  expect(await app.mail.to(details.email)).toHaveLength(1);
  expect((await submit(guest, organisation)).reference).toMatch(/-002$/);
});

test('the same words make a new case once the first is closed, or a day later', async () => {
  const organisation = await onboard(app);
  const same = { email: uniqueEmail('rina') };
  await close(organisation.admin, (await submit(app.visitor(), organisation, same)).path);
  expect((await submit(app.visitor(), organisation, same)).reference).toMatch(/-002$/);
  app.clock.shift(DAY + 1000);
  expect(
    (await app.visitor().post(SUBMIT, requestDetails(organisation, same))).reference,
  ).not.toMatch(/-002$/);
});

test('a second open case from the same email or phone is flagged, if it asks the same', async () => {
  const organisation = await onboard(app);
  const guest = app.visitor();
  const first = await submit(guest, organisation, { phone: '9876543210' });
  const flagOn = async (overrides: object) => {
    const { path } = await submit(guest, organisation, overrides);
    return (await organisation.admin.get(path)).likelyDuplicateOf?.reference;
  };
  expect(await flagOn({ email: first.email.toUpperCase(), comment: 'Any news?' })).toBe(
    first.reference,
  );
  expect(await flagOn({ phone: '+91 98765 43210' })).toBe(first.reference);
  expect(await flagOn({ email: first.email, requestType: 'ERASURE' })).toBeUndefined();
  expect(await flagOn({})).toBeUndefined();
});

test('every mistake is named, and no case is made', async () => {
  const organisation = await onboard(app);
  const guest = app.visitor();
  const wrong = {
    organisationKey: organisation.key,
    firstName: ' ',
    email: 'rina',
    phone: '123',
    comment: 'x'.repeat(5001),
  };
  expect((await refusal(guest.post(SUBMIT, wrong))).fields).toEqual([
    'firstName',
    'email',
    'phone',
    'comment',
    'requestType',
  ]);
  expect(
    (await refusal(guest.post(SUBMIT, requestDetails(organisation, { requestType: 'SELL' }))))
      .message,
  ).toContain('WITHDRAW_CONSENT');
  expect((await refusal(guest.post(SUBMIT, requestDetails({ key: 'nobody' })))).status).toBe(404);
  expect((await organisation.admin.get('/api/app/dpr')).total).toBe(0);
});

test('the identifiers that the organisation requires are asked for and kept', async () => {
  const organisation = await onboard(app);
  const questions = [
    { label: 'Username' },
    { label: 'Customer number', hint: 'On your bill', required: true },
  ];
  await organisation.admin.put('/api/app/desk-settings', { version: 1, identifiers: questions });
  const guest = app.visitor();
  expect(
    (await guest.get(`/api/external/organisation-info/${organisation.key}`)).identifiers,
  ).toMatchObject(questions);
  expect((await refusal(submit(guest, organisation))).fields).toEqual(['identifiers.1.value']);

  const identifiers = [{ label: 'Customer number', value: 'KS-00412' }];
  const { path } = await submit(guest, organisation, { identifiers });
  expect((await organisation.admin.get(path)).submission.identifiers).toEqual(identifiers);
});

test('a nomination keeps its nominees, each of whom can be reached', async () => {
  const organisation = await onboard(app);
  const guest = app.visitor();
  const nominees = [{ name: 'Asha', relationship: 'Sister', email: '', phone: '+919812345678' }];
  const { path } = await submit(guest, organisation, { requestType: 'NOMINATION', nominees });
  expect((await organisation.admin.get(path)).submission.nominees).toEqual(nominees);

  const unreachable = { requestType: 'NOMINATION', nominees: [{ name: 'Asha' }] };
  expect((await refusal(submit(guest, organisation, unreachable))).fields).toEqual([
    'nominees.0.email',
  ]);
  expect((await refusal(submit(guest, organisation, { nominees }))).fields).toEqual(['nominees']);
});

test('a confirmed sender is acknowledged with the reference, due date, a copy and the privacy contact', async () => {
  app.clock.set('2031-03-01T06:00:00Z');
  const organisation = await onboard(app);
  const rina = await requester(app, organisation.key);
  expect(
    (await submit(rina, organisation, { comment: 'My order history, please.' })).emailConfirmed,
  ).toBe(true);

  const { text } = await app.mail.latest(rina.email, /received your request DPR-2031-001/);
  for (const part of [
    '31 Mar 2031',
    'My order history, please.',
    'Rina Das',
    organisation.admin.email,
    `/request/${organisation.key}/track/DPR-2031-001`,
  ]) {
    expect(text).toContain(part);
  }
});

test('a session confirms only its own address, with its own organisation', async () => {
  const [ours, theirs] = [await onboard(app), await onboard(app)];
  const rina = await requester(app, ours.key);
  expect((await submit(rina, ours, { email: uniqueEmail('other') })).emailConfirmed).toBe(false);
  expect((await submit(rina, theirs)).emailConfirmed).toBe(false);
});

test('staff log a letter with its true date, and the period runs from that day', async () => {
  app.clock.set('2031-02-10T06:00:00Z');
  const organisation = await onboard(app);
  const kavita = await organisation.addUser();
  const letter = {
    firstName: 'Gurpreet',
    comment: 'By registered post.',
    channel: 'POST',
    receivedOn: '2030-12-28',
  };
  expect(await kavita.post('/api/app/grievances', letter)).toMatchObject({
    reference: 'GRV-2030-001',
    dueOn: '2031-01-27',
    daysLeft: -14,
    channel: 'POST',
    assigneeId: kavita.id,
    history: [{ step: 'RECEIVED', actorName: 'Kavita Rao' }],
  });

  for (const receivedOn of ['2031-02-11', '2031-02-30', '2013-02-01', '10/02/2031']) {
    expect(
      (await refusal(kavita.post('/api/app/grievances', { ...letter, receivedOn }))).fields,
    ).toEqual(['receivedOn']);
  }
  const reader = await organisation.addUser({ canEdit: false });
  expect((await refusal(reader.post('/api/app/grievances', letter))).status).toBe(403);
});
