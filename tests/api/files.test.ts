import { randomBytes, randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { HOUR } from '../../platform/clock.ts';
import { ANONYMOUS } from '../../platform/rpc/caller.ts';
import { FileService } from '../../protos/generated/documents.ts';
import { ACCEPTED_EXTENSIONS } from '../../web/shared/files.ts';
import { close, submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { claimFiles, readFile, STAFF_FILES } from '../support/files.ts';
import { onboard, platformAdmin, type Organisation } from '../support/people.ts';
import { SAMPLES } from '../support/samples.ts';
import { appForSuite } from '../support/suite.ts';

const MB = 1024 ** 2;
const app = appForSuite();
let kaveri: Organisation;
let other: Organisation;

beforeAll(async () => {
  [kaveri, other] = [await onboard(app), await onboard(app)];
});

function upload(name = 'a.pdf', content: Uint8Array = SAMPLES.pdf) {
  return kaveri.admin.upload(STAFF_FILES, name, content);
}

function uploadPublic(content: Uint8Array = SAMPLES.pdf, key = kaveri.key) {
  return app.visitor().upload(`/api/external/files?organisationKey=${key}`, 'a.pdf', content);
}

function pdfOf(size: number) {
  return Buffer.concat([SAMPLES.pdf], size);
}

test('a file comes back byte for byte, with its name, type and size', async () => {
  const content = Buffer.concat([SAMPLES.pdf, randomBytes(MB)]);
  const details = { name: 'आधार (2).PDF', contentType: 'application/pdf', size: content.length };
  const stored = await upload('C:\\scans\\आधार (2).PDF', content);
  expect(stored).toEqual({ id: expect.any(String), ...details });
  expect((await claimFiles(app, kaveri, [stored.id])).files).toEqual([stored]);

  const { data, ...heading } = await readFile(app, kaveri, stored.id);
  expect(heading).toMatchObject(details);
  expect(data.equals(content)).toBe(true);
});

test.each(ACCEPTED_EXTENSIONS.split(','))('%s, which the pages offer, is accepted', async (end) => {
  expect((await upload(`a${end}`, SAMPLES[end.slice(1)])).name).toBe(`a${end}`);
});

test('an empty file, a disguised program and a form with no file each get their reason', async () => {
  expect(await refusal(upload('a.txt', Buffer.alloc(0)))).toMatchObject({
    status: 400,
    message: expect.stringContaining('empty'),
  });
  expect(await refusal(upload('a.pdf', Buffer.concat([SAMPLES.exe], 5 * MB)))).toMatchObject({
    status: 415,
    message: expect.stringMatching(/named \.pdf.*PDF, DOCX/),
  });
  expect((await refusal(kaveri.admin.post(STAFF_FILES, new FormData()))).fields).toEqual(['file']);
});

test.each([
  ['the request page', 25, (content) => uploadPublic(content)],
  ['staff', 100, (content) => upload('a.pdf', content)],
])('a file from %s may be %i MB, and not a byte more', async (_from, limit, send) => {
  expect((await send(pdfOf(limit * MB))).size).toBe(limit * MB);
  expect(await refusal(send(pdfOf(limit * MB + 1)))).toMatchObject({
    status: 413,
    message: expect.stringContaining(`limit of ${limit} MB`),
  });
});

test('an upload with no end is refused once it passes the limit', async () => {
  async function* endless() {
    yield { organisationKey: kaveri.key, part: { name: 'a.pdf' } };
    for (;;) yield { part: { data: pdfOf(MB) } };
  }
  const call = app.connect(FileService).uploadPublicFile(endless(), ANONYMOUS);
  expect((await refusal(call)).code).toBe('TOO_LARGE');
});

test('a public upload needs a real request page, and belongs to its organisation', async () => {
  expect((await refusal(uploadPublic(SAMPLES.pdf, ''))).fields).toEqual(['organisationKey']);
  expect((await refusal(uploadPublic(SAMPLES.pdf, randomUUID()))).status).toBe(404);

  const { id } = await uploadPublic();
  await refusal(claimFiles(app, other, [id], { uploaderId: '' }));
  await refusal(claimFiles(app, kaveri, [id]));
  expect((await claimFiles(app, kaveri, [id], { uploaderId: '' })).files).toMatchObject([{ id }]);
});

test('a claim takes all its files or none, answers in order, and may be repeated', async () => {
  const ids = [(await upload()).id, (await upload()).id].reverse();
  expect(
    await refusal(claimFiles(app, kaveri, [...ids, 'gone'], { claim: 'first' })),
  ).toMatchObject({
    code: 'VALIDATION_ERROR',
    fields: ['fileIds'],
    message: expect.stringContaining('attach it again'),
  });

  const { files } = await claimFiles(app, kaveri, ids);
  expect(files.map((file) => file.id)).toEqual(ids);
  expect((await claimFiles(app, kaveri, ids)).files).toEqual(files);
});

test('of two claims on one file, one wins', async () => {
  const { id } = await upload();
  const claims = ['one', 'two'].map((claim) => claimFiles(app, kaveri, [id], { claim }));
  const results = await Promise.allSettled(claims);
  expect(results.map((result) => result.status).sort()).toEqual(['fulfilled', 'rejected']);
});

test("a file is out of reach of a colleague's claim and of another organisation", async () => {
  const { id } = await upload();
  const colleague = await kaveri.addUser();
  const attempts = async () => [
    await refusal(claimFiles(app, kaveri, [id], { uploaderId: colleague.id })),
    await refusal(claimFiles(app, other, [id], { uploaderId: kaveri.admin.id })),
    await refusal(readFile(app, other, id)),
  ];
  const refused = [{ fields: ['fileIds'] }, { fields: ['fileIds'] }, { code: 'NOT_FOUND' }];
  expect(await attempts()).toMatchObject(refused);
  await claimFiles(app, kaveri, [id]);
  expect(await attempts()).toMatchObject(refused);
});

test('only staff upload as staff, and only services claim and read', async () => {
  const root = await platformAdmin(app);
  expect((await refusal(root.upload(STAFF_FILES, 'a.txt', 'Hi'))).status).toBe(403);
  expect((await refusal(app.visitor().upload(STAFF_FILES, 'a.txt', 'Hi'))).status).toBe(401);

  const files = app.connect(FileService);
  const admin = { ...ANONYMOUS, role: 'ORG_ADMIN', organisationId: kaveri.id } as const;
  expect((await refusal(files.claimFiles({}, admin))).code).toBe('FORBIDDEN');
  expect((await refusal(files.readFile({}, admin).next())).code).toBe('FORBIDDEN');
});

test('the files of a deleted case go with it', async () => {
  const { id } = await uploadPublic();
  const { path } = await submit(app.visitor(), kaveri, { fileIds: [id] });
  await close(kaveri.admin, path);
  expect((await readFile(app, kaveri, id)).data).toEqual(SAMPLES.pdf);

  await kaveri.admin.delete(path);
  await app.settle();
  expect((await refusal(readFile(app, kaveri, id))).code).toBe('NOT_FOUND');
});

test('a loose file cannot be read, and is gone after a day, while a claimed one stays', async () => {
  const [claimed, loose] = [await upload(), await upload()];
  expect((await refusal(readFile(app, kaveri, loose.id))).code).toBe('NOT_FOUND');
  app.clock.shift(23 * HOUR);
  await app.settle();
  await claimFiles(app, kaveri, [claimed.id]);

  app.clock.shift(2 * HOUR);
  await app.settle();
  expect((await refusal(claimFiles(app, kaveri, [loose.id]))).fields).toEqual(['fileIds']);
  expect((await readFile(app, kaveri, claimed.id)).data).toEqual(SAMPLES.pdf);
});
