import { afterEach, beforeAll, expect, test } from 'vitest';
import { close, edit, statusWith, steps, submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard, signIn, uniqueEmail, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();
let organisation: Organisation;
let admin: Organisation['admin'];
let kavita: Organisation['admin'];

beforeAll(async () => {
  organisation = await onboard(app);
  admin = organisation.admin;
  kavita = await organisation.addUser();
});

afterEach(() => app.clock.reset());

const newCase = () => submit(app.visitor(), organisation);

test('the history names who changed what, from what to what', async () => {
  const { path, reference } = await newCase();
  const { id: statusId } = await statusWith(admin, 'IN_PROGRESS');
  await edit(admin, path, { assigneeId: kavita.id, statusId });
  await kavita.post(`${path}/notes`, { text: 'Asked the warehouse.' });
  const closed = await close(kavita, path, { outcome: 'PARTLY_FULFILLED' });

  expect(closed.history).toMatchObject([
    { step: 'RECEIVED' },
    { step: 'ASSIGNED', actorName: 'Arjun Mehta', from: 'Arjun Mehta', to: 'Kavita Rao' },
    { step: 'STATUS_CHANGED', from: 'Submitted', to: 'In progress' },
    { step: 'NOTE', actorName: 'Kavita Rao', text: 'Asked the warehouse.' },
    { step: 'CLOSED', outcome: 'PARTLY_FULFILLED', text: 'All done.' },
  ]);
  expect(closed.closure).toMatchObject({ outcome: 'PARTLY_FULFILLED', onTime: true });
  await app.mail.latest(kavita.email, new RegExp(`${reference} was assigned to you`));
});

test('closing needs an outcome and words, and a refusal its reason', async () => {
  const { path } = await newCase();
  expect(
    (await refusal(close(admin, path, { outcome: null, closureComment: ' ' }))).fields,
  ).toEqual(['outcome', 'closureComment']);
  expect(
    (await refusal(close(admin, path, { outcome: 'REFUSED', closureComment: '' }))).message,
  ).toContain('reason');
  expect((await refusal(edit(admin, path, { outcome: 'FULFILLED' }))).fields).toEqual(['statusId']);
});

test('a case cannot go back to submitted, and a refused edit changes nothing', async () => {
  const { path } = await newCase();
  await admin.post(`${path}/replies`, { text: 'Looking into it.' });
  const { id: statusId } = await statusWith(admin, 'SUBMITTED');
  expect((await refusal(edit(admin, path, { assigneeId: kavita.id, statusId }))).fields).toEqual([
    'statusId',
  ]);
  expect(await admin.get(path)).toMatchObject({
    statusMeaning: 'IN_PROGRESS',
    assigneeId: admin.id,
  });
});

test('of two edits from one version, one wins and the other is told', async () => {
  const { path } = await newCase();
  const targets = [await statusWith(admin, 'IN_PROGRESS'), await statusWith(admin, 'ESCALATED')];
  const answers = await Promise.all(
    targets.map(({ id }) => admin.send('PUT', path, { version: 1, statusId: id })),
  );
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 409]);
  expect(steps((await admin.get(path)).history)).toEqual(['RECEIVED', 'STATUS_CHANGED']);
});

test('notes written at once are all kept', async () => {
  const { path } = await newCase();
  await Promise.all(['a', 'b', 'c', 'd'].map((text) => kavita.post(`${path}/notes`, { text })));
  expect((await admin.get(path)).history).toHaveLength(5);
});

test('a case is on time until the end of its due day in India', async () => {
  app.clock.set('2031-03-01T06:00:00Z');
  const own = await onboard(app);
  const [early, late] = [await submit(app.visitor(), own), await submit(app.visitor(), own)];

  app.clock.set('2031-03-31T18:25:00Z');
  const staff = await signIn(app, own.admin.email);
  expect((await close(staff, early.path)).closure.onTime).toBe(true);
  app.clock.set('2031-03-31T18:30:00Z');
  expect((await close(staff, late.path)).closure.onTime).toBe(false);
  expect((await staff.get('/api/app/dashboard/summary')).dpr).toMatchObject({
    closed: 2,
    closedOnTime: 1,
  });
  app.clock.reset();
});

test('a closed case takes only notes until it is reopened, with its due date unchanged', async () => {
  const { path, dueOn } = await newCase();
  const { version, can } = await close(admin, path);
  expect(can).toMatchObject({ reply: false, assign: false, note: true, reopen: true });
  expect((await refusal(admin.post(`${path}/replies`, { text: 'More' }))).status).toBe(409);
  expect((await refusal(admin.post(`${path}/reopen`, { version }))).fields).toEqual(['reason']);

  const reopened = await admin.post(`${path}/reopen`, { version, reason: 'Missed a system.' });
  expect(reopened).toMatchObject({ statusMeaning: 'IN_PROGRESS', dueOn });
  expect(reopened.closure).toBeUndefined();
});

test('a user works only on their own cases, and only with canEdit', async () => {
  const { path } = await newCase();
  const reader = await organisation.addUser({ canEdit: false });
  expect((await kavita.get(path)).can).toMatchObject({ reply: false, note: true });
  expect((await refusal(kavita.post(`${path}/replies`, { text: 'Hi' }))).message).toContain(
    'someone else',
  );

  await edit(admin, path, { assigneeId: reader.id });
  expect(Object.values((await reader.get(path)).can)).not.toContain(true);
  for (const attempt of [
    () => close(reader, path),
    () => reader.post(`${path}/notes`, { text: 'Hi' }),
  ]) {
    expect((await refusal(attempt())).status).toBe(403);
  }

  await edit(admin, path, { assigneeId: kavita.id });
  expect((await refusal(edit(kavita, path, { assigneeId: admin.id }))).status).toBe(403);
});

test('deleting needs canDelete and a closed case, and takes it out of search and counts', async () => {
  const deleter = await organisation.addUser({ canDelete: true });
  const { path, reference } = await submit(app.visitor(), organisation, { firstName: 'Spammer' });
  expect((await refusal(deleter.delete(path))).status).toBe(409);
  await close(admin, path);
  const before = (await admin.get('/api/app/dpr?state=CLOSED&pageSize=1&page=2')).total;
  expect((await refusal(kavita.delete(path))).status).toBe(403);

  await deleter.delete(path);
  expect((await refusal(admin.get(path))).status).toBe(404);
  for (const search of ['spammer', reference])
    expect((await admin.get(`/api/app/dpr?search=${search}`)).total).toBe(0);
  expect((await admin.get('/api/app/dpr?state=CLOSED&pageSize=1&page=2')).total).toBe(before - 1);
});

test('bulk assignment moves all of the cases or none', async () => {
  const [one, two, shut] = [await newCase(), await newCase(), await newCase()];
  await close(admin, shut.path);
  const assign = (ids: string[], staff = admin) =>
    staff.post('/api/app/dpr/assignments', { ids, assigneeId: kavita.id });

  expect((await refusal(assign([one.id, shut.id]))).message).toContain(shut.reference);
  expect((await admin.get(one.path)).assigneeId).toBe(admin.id);
  expect((await refusal(assign([one.id], kavita))).status).toBe(403);
  expect(await assign([one.id, two.id, two.id])).toEqual({ assigned: 2 });
  expect(await assign([one.id])).toEqual({ assigned: 0 });
});

test('a mistyped address can be corrected, and search and mail follow it', async () => {
  const { path, id, email: wrong, reference } = await newCase();
  const email = uniqueEmail('right');
  await admin.put(`${path}/contact`, { version: 1, email });
  expect((await admin.get(`/api/app/dpr?search=${email}`)).items).toMatchObject([{ id }]);
  expect((await admin.get(`/api/app/dpr?search=${wrong}`)).total).toBe(0);
  expect((await app.mail.latest(email)).subject).toContain(reference);
});

test('another organisation finds nothing, whatever it tries', async () => {
  const { path, id } = await newCase();
  const file = await admin.upload('/api/app/files', 'note.txt', 'private');
  await admin.post(`${path}/notes`, { fileIds: [file.id] });
  const { admin: stranger } = await onboard(app);
  const attempts = [
    () => stranger.get(path),
    () => stranger.put(path, { version: 1 }),
    () => stranger.put(`${path}/contact`, { version: 1 }),
    () => stranger.post(`${path}/notes`, { text: 'x' }),
    () => stranger.post(`${path}/replies`, { text: 'x' }),
    () => stranger.post(`${path}/reopen`, { version: 1, reason: 'x' }),
    () => stranger.delete(path),
    () => stranger.get(`${path}/files/${file.id}`),
    () => stranger.post('/api/app/dpr/assignments', { ids: [id], assigneeId: stranger.id }),
    () => stranger.get(`/api/app/reply-templates?caseId=${id}`),
    () => admin.get(`/api/app/grievances/${id}`),
  ];
  for (const attempt of attempts) expect((await refusal(attempt())).status).toBe(404);
  expect((await stranger.get('/api/app/dpr?search=rina')).total).toBe(0);
  expect((await refusal(edit(admin, path, { assigneeId: stranger.id }))).fields).toEqual([
    'assigneeId',
  ]);
  expect(await admin.get(`${path}/files/${file.id}`)).toBe('private');
});
