import { cpSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { HOUR } from '../../platform/clock.ts';
import { SEAL_OVERHEAD } from '../../platform/crypto/seal.ts';
import { ANONYMOUS } from '../../platform/rpc/caller.ts';
import { FileService } from '../../protos/generated/documents.ts';
import { CHUNK_BYTES } from '../../services/documents/files/chunks.ts';
import { ON_SQLITE, scratchFolder, startApp } from '../support/app.ts';
import { refusal } from '../support/client.ts';
import { anEvent, publish, runSql } from '../support/data-folder.ts';
import { claimFiles, readFile, STAFF_FILES, unfinishedUpload } from '../support/files.ts';
import { captureLog } from '../support/log.ts';
import { onboard, type Organisation } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite(ON_SQLITE);
const content = Buffer.from('Rina lives in Pune. '.repeat(20_000));
let kaveri: Organisation;

beforeAll(async () => {
  kaveri = await onboard(app);
  await keptFile();
});

async function keptFile(organisation = kaveri) {
  const { id } = await organisation.admin.upload(STAFF_FILES, 'Rina Das.txt', content);
  await claimFiles(app, organisation, [id]);
  return { id, blob: path.join(app.dataDir, 'files', id) };
}

/** The ids of every blob and every row. */
async function stored(site = app) {
  const rows = await runSql(site, 'documents', 'select id from files order by id');
  return { blobs: readdirSync(path.join(site.dataDir, 'files')), rows: rows.map((row) => row.id) };
}

/** Sends part of a file over HTTP, and resolves once some of it is on disk. */
async function halfAnUpload() {
  const before = await stored();
  const hangUp = unfinishedUpload(app, kaveri, content);
  await vi.waitFor(async () => expect((await stored()).blobs).not.toEqual(before.blobs), 10_000);
  return {
    before,
    async hangUp() {
      await hangUp();
      await vi.waitFor(async () => expect(await stored()).toEqual(before), 10_000);
    },
  };
}

test('neither the content nor the name is on disk in the clear', async () => {
  const { id, blob } = await keptFile();
  const rows = await runSql(app, 'documents', 'select * from files where id = ?', id);
  const name = Buffer.from(rows[0].sealedName, 'base64').toString();
  expect(JSON.stringify(rows) + name + readFileSync(blob, 'latin1')).not.toMatch(/Rina[ %]/);
});

test('a blob that was cut short or lost is an error, never a shorter file', async () => {
  const log = captureLog();
  const { id, blob } = await keptFile();
  truncateSync(blob, 2 * (CHUNK_BYTES + SEAL_OVERHEAD));
  expect((await refusal(readFile(app, kaveri, id))).code).toBe('INTERNAL_SERVER_ERROR');
  rmSync(blob);
  expect((await refusal(readFile(app, kaveri, id))).code).toBe('INTERNAL_SERVER_ERROR');
  expect(log).toHaveLength(2);
});

test('a stream that ends without its last part leaves nothing', async () => {
  const before = await stored();
  async function* unfinished() {
    yield { organisationKey: kaveri.key, part: { name: 'a.txt', data: content } };
  }
  const call = app.connect(FileService).uploadPublicFile(unfinished(), ANONYMOUS);
  expect((await refusal(call)).message).toContain('broke off');
  expect(await stored()).toEqual(before);
});

test('a person who hangs up half-way leaves nothing', async () => {
  const { before, hangUp } = await halfAnUpload();
  await hangUp();
  expect(await stored()).toEqual(before);
});

test('a crash half-way leaves nothing once the sweep has been', async () => {
  const { before, hangUp } = await halfAnUpload();
  // A copy of the live folder is what a crash at this instant would leave.
  const folder = scratchFolder();
  cpSync(app.dataDir, folder, { recursive: true });
  await hangUp();

  const restarted = await startApp({ ...ON_SQLITE, COMPLYARK_DATA_DIR: folder });
  onTestFinished(async () => {
    await restarted.stop();
    rmSync(folder, { recursive: true });
  });
  expect((await stored(restarted)).blobs).toHaveLength(before.blobs.length + 1);
  restarted.clock.shift(25 * HOUR);
  await restarted.settle();
  expect(await stored(restarted)).toEqual(before);
});

test("deleting a case erases its files, once, and never another organisation's", async () => {
  const foreign = await keptFile(await onboard(app));
  const before = await stored();
  const own = await keptFile();
  const deleted = anEvent({
    type: 'requests.CaseDeleted',
    organisationId: kaveri.id,
    data: { reference: 'DPR-2027-001', fileIds: [own.id, foreign.id] },
  });
  await publish(app, [deleted, deleted]);

  expect(await stored()).toEqual(before);
  const { items } = await kaveri.admin.get(`/api/audit/entries?subjectId=${own.id}`);
  expect(items.map((entry) => entry.type)).toEqual([
    'documents.FileRemoved',
    'documents.FileStored',
  ]);
});
