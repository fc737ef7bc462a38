import { createHash } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { refusal } from '../support/client.ts';
import { STAFF_FILES } from '../support/files.ts';
import { onboard, platformAdmin, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const ENTRIES = '/api/audit/entries';
const VERIFICATION = '/api/audit/verification';
const app = appForSuite();
let kaveri: Organisation;
let file: { id: string };

beforeAll(async () => {
  kaveri = await onboard(app);
  file = await kaveri.admin.upload(STAFF_FILES, 'Rina Das.txt', 'Hello');
  await app.settle();
});

test('an entry says what was done, to what and by whom, in ids alone', async () => {
  expect(await kaveri.admin.get(`${ENTRIES}?subjectId=${file.id}`)).toMatchObject({
    total: 1,
    items: [{ type: 'documents.FileStored', actorId: kaveri.admin.id, data: '{"size":5}' }],
  });
  expect(JSON.stringify(await kaveri.admin.get(ENTRIES))).not.toMatch(/Rina|Arjun|example\.com/);
});

test('anyone who holds the entries can work the chain out again', async () => {
  const { items, total } = await kaveri.admin.get(ENTRIES);
  let previous = '0'.repeat(64);
  for (const [at, entry] of items.toReversed().entries()) {
    const { eventId, type, subjectId, actorId, occurredAt, data } = entry;
    const fields = [
      kaveri.id,
      at + 1,
      eventId,
      type,
      subjectId,
      actorId,
      occurredAt,
      data,
      previous,
    ];
    expect(entry).toMatchObject({ position: at + 1, previousHash: previous });
    previous = createHash('sha256').update(JSON.stringify(fields)).digest('hex');
    expect(entry.hash).toBe(previous);
  }
  expect(await kaveri.admin.get(VERIFICATION)).toEqual({ intact: true, entries: total });
});

test('entries come newest first, in pages, and are found by part of their type', async () => {
  const { items, total } = await kaveri.admin.get(`${ENTRIES}?pageSize=2&page=2`);
  expect(items.map((entry) => entry.position)).toEqual([total - 2, total - 3]);
  for (const [search, found] of Object.entries({ 'FILE stored': 1, '%': 0, file_tored: 0 })) {
    const page = await kaveri.admin.get(`${ENTRIES}?search=${encodeURIComponent(search)}`);
    expect(page.total).toBe(found);
  }
});

test('changes made together, through several services, make one chain', async () => {
  const { admin, addUser } = await onboard(app);
  const uploads = Array.from({ length: 20 }, () => admin.upload(STAFF_FILES, 'a.txt', 'Hello'));
  await Promise.all([...uploads, addUser()]);
  await app.settle();
  expect((await admin.get(`${ENTRIES}?search=FileStored`)).total).toBe(20);
  expect((await admin.get(VERIFICATION)).intact).toBe(true);
});

test('each organisation, and the platform, reads its own chain alone', async () => {
  const [other, root] = [await onboard(app), await platformAdmin(app)];
  const industry = await root.post('/api/admin/industries', { name: 'Tea estates' });
  await app.settle();

  const seenBy = async (reader, { id }) => (await reader.get(`${ENTRIES}?subjectId=${id}`)).total;
  expect([await seenBy(other.admin, file), await seenBy(root, file)]).toEqual([0, 0]);
  expect([await seenBy(kaveri.admin, industry), await seenBy(root, industry)]).toEqual([0, 1]);
  expect((await root.get(VERIFICATION)).intact).toBe(true);
});

test('only admins read or verify a trail', async () => {
  const colleague = await kaveri.addUser({ canDelete: true });
  for (const path of [ENTRIES, VERIFICATION]) {
    expect((await refusal(colleague.get(path))).status).toBe(403);
    expect((await refusal(app.visitor().get(path))).status).toBe(401);
  }
});
