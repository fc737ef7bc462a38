import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { get } from 'node:https';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { loopbackCertificate } from '../../infra/servers/certificate.ts';
import { newId } from '../../platform/ids.ts';
import { scratchFolder } from '../support/app.ts';
import { ADMIN_PASSWORD, platformAdmin } from '../support/people.ts';
import { launch, run } from '../support/process.ts';

const scratch = scratchFolder();
const settings = {
  COMPLYARK_DATA_DIR: path.join(scratch, 'data'),
  COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD,
};
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const output = async (args: string[], more = {}) =>
  (await run({ ...settings, ...more }, { args }).ended).output;

test('a parked event is listed, and the running server handles it after a replay', async () => {
  const app = await launch(settings);
  onTestFinished(async () => void (await app.stop()));
  const [id, subjectId] = [newId(), newId()];
  const type = 'organisations.IndustryCreated';
  const event = {
    id,
    type,
    subjectId,
    organisationId: '',
    actorId: '',
    occurredAt: new Date().toISOString(),
    data: {},
  };
  using db = new DatabaseSync(path.join(app.dataDir, 'audit.db'), { timeout: 5000 });
  db.prepare(`insert into failedEvents values ('trail', ?, ?, 6, null, 'A bug')`).run(
    id,
    JSON.stringify(event),
  );

  expect(await output(['parked-events'])).toBe(
    `${id}\t${event.occurredAt}\t${type}\taudit/trail\tA bug\n1 event parked.\n`,
  );
  expect(await output(['replay-events', id])).toContain('1 event will be tried again');
  const root = await platformAdmin(app);
  await expect
    .poll(async () => (await root.get(`/api/audit/entries?subjectId=${subjectId}`)).total, {
      timeout: 20_000,
    })
    .toBe(1);
});

test('given a certificate, it serves HTTPS and tells browsers to keep to it', async () => {
  const { certFile, keyFile } = loopbackCertificate(scratch);
  const app = await launch({
    ...settings,
    COMPLYARK_TLS_CERT_FILE: certFile,
    COMPLYARK_TLS_KEY_FILE: keyFile,
  });
  onTestFinished(async () => void (await app.stop()));
  const [response] = await once(
    get(`${app.url.replace('localhost', '127.0.0.1')}/readyz`, { ca: readFileSync(certFile) }),
    'response',
  );
  expect(response.resume().statusCode).toBe(200);
  expect(response.headers['strict-transport-security']).toContain('max-age');
});

test('serve makes up no secret, and names what it lacks', async () => {
  const shared = {
    COMPLYARK_SIGNING_KEY: Buffer.alloc(32).toString('base64'),
    COMPLYARK_PUBLIC_URL: 'https://privacy.example.com',
  };
  expect(await output(['serve', 'gateway'])).toBe(
    'COMPLYARK_SIGNING_KEY must be set for complyark serve.\n',
  );
  expect(await output(['serve', 'audit'], shared)).toBe(
    'COMPLYARK_MASTER_KEY must be set for complyark serve.\n',
  );
  expect(await output(['serve', 'cases'], shared)).toContain('There is no service "cases"');
});
