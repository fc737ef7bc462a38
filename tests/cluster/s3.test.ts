import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startS3 } from '../../infra/servers/s3.ts';
import { readSettings } from '../../platform/config.ts';
import { createLogger } from '../../platform/log.ts';
import { openBlobStore } from '../../services/documents/blobs/open.ts';
import { PART_BYTES, s3Client, SILENCE } from '../../services/documents/blobs/s3-client.ts';
import { startApp, type App } from '../support/app.ts';
import { submit } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { STAFF_FILES, unfinishedUpload } from '../support/files.ts';
import { captureLog } from '../support/log.ts';
import { relayTo, serverForSuite } from '../support/own-server.ts';
import { onboard, type Organisation } from '../support/people.ts';

const s3 = serverForSuite('COMPLYARK_S3_URL', startS3);
const MB = 1024 ** 2;
const PATIENTLY = 30_000;
const UNAVAILABLE = { code: 'UNAVAILABLE', message: expect.stringContaining('Try again') };

const text = (size: number) => Buffer.alloc(size, `Rina lives in Pune. ${randomUUID()}\n`);
const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

/** Settings for a bucket that is not yet made, and a look at what the store holds in it. */
function newBucket(given: Record<string, string> = s3.settings) {
  const name = `test-${randomUUID().slice(0, 8)}`;
  const settings = { ...given, COMPLYARK_S3_BUCKET: name };
  const direct = readSettings(s3.settings);
  const { client } = s3Client(new URL(direct.COMPLYARK_S3_URL!), direct);
  const keysOf = async (stream) => (await stream.toArray()).map((each) => each.name ?? each.key);
  return {
    name,
    client,
    settings,
    open: (overrides = {}) =>
      openBlobStore(readSettings({ ...settings, ...overrides }), createLogger('silent')),
    held: async () => ({
      objects: await keysOf(client.listObjectsV2(name)),
      incomplete: await keysOf(client.listIncompleteUploads(name, '', true)),
    }),
  };
}

async function* bytesOf(...pieces: (Buffer | Error)[]) {
  for (const piece of pieces) {
    if (piece instanceof Error) throw piece;
    yield piece;
  }
}

/** A bucket that is reached through a relay, which counts connections and can fall silent. */
async function relayedBucket() {
  const relay = await relayTo(Number(new URL(s3.settings.COMPLYARK_S3_URL!).port));
  const url = `http://${relay.address}`;
  return Object.assign(relay, newBucket({ ...s3.settings, COMPLYARK_S3_URL: url }));
}

describe('through the API', () => {
  let app: App;
  let bucket: ReturnType<typeof newBucket>;
  let kaveri: Organisation;
  let casePath: string;

  beforeAll(async () => {
    bucket = newBucket();
    app = await startApp(bucket.settings);
    kaveri = await onboard(app);
    casePath = (await submit(app.visitor(), kaveri)).path;
  });
  afterAll(() => app.stop());

  async function attach(content: Buffer) {
    const { id } = await kaveri.admin.upload(STAFF_FILES, 'Rina Das.txt', content);
    await kaveri.admin.post(`${casePath}/notes`, { fileIds: [id] });
    return { id, address: `${casePath}/files/${id}` };
  }

  test.each([1000, 100 * MB])('%i bytes come back whole, and are stored sealed', async (size) => {
    const content = text(size);
    const { id, address } = await attach(content);
    const response = await fetch(app.url + address, {
      headers: { authorization: `Bearer ${kaveri.admin.token}` },
    });
    expect(digest(await buffer(response.body!))).toBe(digest(content));

    const object = await buffer(await bucket.client.getObject(bucket.name, id));
    expect(object.length).toBeGreaterThan(size);
    expect(object.includes('Rina lives')).toBe(false);
    expect(existsSync(path.join(app.dataDir, 'files'))).toBe(false);
  });

  test('a person who hangs up half-way leaves no object and no incomplete upload', async () => {
    await attach(text(10));
    const before = await bucket.held();
    const hangUp = unfinishedUpload(app, kaveri, text(7 * MB));
    await vi.waitFor(async () => expect(await bucket.held()).not.toEqual(before), PATIENTLY);
    await hangUp();
    await vi.waitFor(async () => expect(await bucket.held()).toEqual(before), PATIENTLY);
  });

  test.runIf(s3.isOwn)(
    'in an outage files say so and the rest works, also for a product started then',
    { timeout: 180_000 },
    async () => {
      const { address } = await attach(text(1000));
      await s3.stop();
      onTestFinished(() => s3.start());
      const upload = ({ admin }: Organisation) => admin.upload(STAFF_FILES, 'a.txt', text(6 * MB));
      expect(await refusal(upload(kaveri))).toMatchObject({ status: 503, ...UNAVAILABLE });
      expect(await refusal(kaveri.admin.get(address))).toMatchObject(UNAVAILABLE);
      expect((await submit(app.visitor(), kaveri)).reference).toMatch(/^DPR-/);
      const latecomer = await startApp(newBucket().settings);
      onTestFinished(latecomer.stop);

      await s3.start();
      expect(await kaveri.admin.get(address)).toHaveLength(1000);
      expect((await upload(await onboard(latecomer))).size).toBe(6 * MB);
    },
  );
});

describe.concurrent('the store', () => {
  test('lets replicas race to make the bucket, and cuts parts at any size', async () => {
    const bucket = newBucket();
    const sizes = [1, PART_BYTES, PART_BYTES + 1, 2 * PART_BYTES];
    const stores = await Promise.all(sizes.map(() => bucket.open()));
    await stores[0]!.remove('before-the-bucket');
    await Promise.all(
      stores.map(async (store, at) => {
        const content = text(sizes[at]!);
        await store.put(`file-${at}`, bytesOf(content));
        expect(digest(await buffer(store.get(`file-${at}`)))).toBe(digest(content));
        await store.remove(`file-${at}`);
        await expect(buffer(store.get(`file-${at}`))).rejects.toThrow('has no object');
      }),
    );
  });

  test("rejects with a failing source's own error, and leaves nothing", async () => {
    const bucket = newBucket();
    const error = new Error('Broken off');
    const putting = (await bucket.open()).put('file', bytesOf(text(11 * MB), error));
    await expect(putting).rejects.toBe(error);
    expect(await bucket.held()).toEqual({ objects: [], incomplete: [] });
  });

  test('removes the incomplete uploads that a crash left, and only of that file', async () => {
    const { client, name, open, held } = newBucket();
    await client.makeBucket(name);
    for (const key of ['file', 'file', 'file-2']) {
      await client.initiateNewMultipartUpload(name, key, {});
    }
    await (await open()).remove('file');
    expect(await held()).toEqual({ objects: [], incomplete: ['file-2'] });
  });

  test('waits for a reader who pauses for longer than the store may', async () => {
    const store = await newBucket().open();
    await store.put('file', bytesOf(text(20 * MB)));
    let size = 0;
    for await (const piece of store.get('file')) {
      if (size === 0) await setTimeout(SILENCE + 1000);
      size += piece.length;
    }
    expect(size).toBe(20 * MB);
  });

  test.runIf(s3.isOwn)('frees the connection of a download that is abandoned', async () => {
    using bucket = await relayedBucket();
    const store = await bucket.open();
    await store.put('file', bytesOf(text(20 * MB)));
    const download = store.get('file')[Symbol.asyncIterator]();
    await download.next();
    expect(bucket.connections()).toBe(1);
    await download.return!();
    await vi.waitFor(() => expect(bucket.connections()).toBe(0), PATIENTLY);
  });

  test.runIf(s3.isOwn)('outlasts a lost connection, and gives up on a silent store', async () => {
    using bucket = await relayedBucket();
    const store = await bucket.open();
    bucket.hangUp();
    await store.put('file', bytesOf(text(30 * MB)));
    const download = store.get('file')[Symbol.asyncIterator]();
    await download.next();
    bucket.freeze();
    const waits = [
      buffer({ [Symbol.asyncIterator]: () => download }),
      store.put('other', bytesOf(text(10))),
      store.remove('file'),
      bucket.open().then((started) => buffer(started.get('file'))),
    ];
    for (const wait of waits.map(refusal)) expect(await wait).toMatchObject(UNAVAILABLE);
  });
});

test.runIf(s3.isOwn)('HTTPS works with the CA file, and is refused without it', async () => {
  const bucket = newBucket(s3.secureSettings);
  const store = await bucket.open();
  await store.put('file', bytesOf(text(6 * MB)));
  expect(await buffer(store.get('file'))).toHaveLength(6 * MB);
  await expect(bucket.open({ COMPLYARK_S3_CA_FILE: '' })).rejects.toThrow('is not trusted');
});

test.each(['COMPLYARK_S3_ACCESS_KEY', 'COMPLYARK_S3_SECRET_KEY'])(
  'a wrong %s is named at start-up',
  async (setting) => {
    const starting = startApp({ ...newBucket().settings, [setting]: 'not-the-secret' });
    await expect(starting).rejects.toThrow(new RegExp(`^The file store refused .*${setting}`));
  },
);

test.runIf(s3.isOwn)('keys that are refused only later are named in the log', async () => {
  const log = captureLog();
  using bucket = await relayedBucket();
  bucket.freeze();
  const app = await startApp({ ...bucket.settings, COMPLYARK_S3_SECRET_KEY: 'not-the-secret' });
  onTestFinished(app.stop);
  bucket.thaw();
  const { admin } = await onboard(app);
  expect(await refusal(admin.upload(STAFF_FILES, 'a.txt', 'Text'))).toMatchObject(UNAVAILABLE);
  expect(log.join()).toContain('Check COMPLYARK_S3_ACCESS_KEY and COMPLYARK_S3_SECRET_KEY');
  expect(log.join()).not.toContain('not-the-secret');
});
