/** What a real store cannot be made to do on demand. The rest is in tests/cluster/. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { readSettings } from '../../../platform/config.ts';
import { createLogger } from '../../../platform/log.ts';
import { openBlobStore } from './open.ts';

const KEYS = { COMPLYARK_S3_ACCESS_KEY: 'access', COMPLYARK_S3_SECRET_KEY: 'secret' };
const open = (settings) =>
  openBlobStore(readSettings({ ...KEYS, ...settings }), createLogger('silent'));

/** Puts a blob in a store that answers each write with the next of these statuses. */
async function putAnswered(...statuses: number[]) {
  const server = createServer((request, response) => {
    const status = request.method === 'PUT' ? statuses.shift()! : 404;
    request.resume().on('end', () => response.writeHead(status).end());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  const store = await open({ COMPLYARK_S3_URL: `http://127.0.0.1:${port}` });
  await store.put('file', Readable.from([Buffer.from('sealed')]));
  return statuses;
}

test('a store that is busy for a moment is asked once more', async () => {
  expect(await putAnswered(503, 200)).toEqual([]);
});

test.each([[[503, 500]], [[403]]])('a store that answers %j is unavailable', async (statuses) => {
  await expect(putAnswered(...statuses, 200)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
});

test('a bucket name that no store would take is refused', () => {
  for (const name of ['Files', 'my_files', 'ab', 'a..b']) {
    expect(() => readSettings({ COMPLYARK_S3_BUCKET: name })).toThrow('COMPLYARK_S3_BUCKET must');
  }
});
