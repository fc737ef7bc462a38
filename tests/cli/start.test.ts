import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/app.ts';
import { requestDetails } from '../support/cases.ts';
import { Client, refusal } from '../support/client.ts';
import { ADMIN_PASSWORD, onboard, platformAdmin, signIn } from '../support/people.ts';
import { launch, run } from '../support/process.ts';

const scratch = scratchFolder();
const folder = (name: string) => path.join(scratch, name);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function started(name: string, settings = {}) {
  const app = await launch({ COMPLYARK_DATA_DIR: folder(name), ...settings });
  onTestFinished(async () => void (await app.stop()));
  return app;
}

async function reasonForRefusing(settings: Record<string, string>, args?: string[]) {
  const { code, output } = await run(
    { PORT: '0', COMPLYARK_DATA_DIR: folder('refused'), ...settings },
    { args },
  ).ended;
  expect([code, output.trimEnd().split('\n').length]).toEqual([1, 1]);
  return output;
}

test('the first start prints a password once, and a stop is clean', async () => {
  const first = await started('first');
  const password = /Password +(\S+)/.exec(first.output())![1]!;
  const root = await signIn(first, 'complyarkadmin', password);
  expect((await refusal(root.get('/api/admin/industries'))).code).toBe('PASSWORD_CHANGE_REQUIRED');

  expect(await first.stop()).toMatchObject({
    code: 0,
    output: expect.stringMatching(/has stopped\.\n$/),
  });
  expect(existsSync(path.join(first.dataDir, 'identity.db-wal'))).toBe(false);
  expect((await started('first')).output()).not.toContain(password);
});

test('a busy port, a folder in use and a folder that cannot be written each get one line', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  onTestFinished(() => void other.close());
  const { port } = other.address() as AddressInfo;
  expect(await reasonForRefusing({ PORT: String(port) })).toContain(
    `Port ${port} is already in use`,
  );

  const { dataDir } = await started('taken');
  expect(await reasonForRefusing({ COMPLYARK_DATA_DIR: dataDir })).toContain(
    'already in use by another ComplyArk',
  );

  writeFileSync(folder('a-file'), '');
  expect(await reasonForRefusing({ COMPLYARK_DATA_DIR: folder('a-file/data') })).toContain(
    'cannot be written to',
  );
});

test.each([
  ['PORT', 'eighty'],
  ['COMPLYARK_SMTP_URL', 'mail.example.com'],
  ['COMPLYARK_ADMIN_PASSWORD', 'short'],
  ['COMPLYARK_TLS_CERT_FILE', 'cert.pem'],
])('a wrong %s is named in one line', async (name, value) => {
  expect(await reasonForRefusing({ [name]: value })).toContain(name);
});

test('a mistyped command or flag is named', async () => {
  expect(await reasonForRefusing({}, ['strat'])).toContain('"strat"');
  expect(await reasonForRefusing({}, ['start', '--deom'])).toContain('"--deom"');
});

test('a missing or wrong master key is refused, and the right one then works', async () => {
  const { dataDir, stop } = await started('keys', { COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD });
  await stop();
  renameSync(path.join(dataDir, 'master.key'), folder('master.key'));
  const settings = { COMPLYARK_DATA_DIR: dataDir };
  expect(await reasonForRefusing(settings)).toContain('master.key is missing');
  expect(
    await reasonForRefusing({
      ...settings,
      COMPLYARK_MASTER_KEY: Buffer.alloc(32).toString('base64'),
    }),
  ).toContain('master key is not');

  const app = await started('keys', {
    COMPLYARK_MASTER_KEY: readFileSync(folder('master.key'), 'utf8').trim(),
  });
  expect((await (await platformAdmin(app)).get('/api/auth/me')).username).toBe('complyarkadmin');
});

test('a lost admin password is reset while the server runs', async () => {
  const app = await started('lost', { COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD });
  const { output } = await run({ COMPLYARK_DATA_DIR: app.dataDir }, { args: ['reset-password'] })
    .ended;
  expect((await refusal(platformAdmin(app))).status).toBe(401);
  const credentials = { username: 'complyarkadmin', password: /: (\S+)/.exec(output)![1] };
  expect((await new Client(app.url).post('/api/auth/token', credentials)).mustChangePassword).toBe(
    true,
  );
  expect(
    (await run({ COMPLYARK_DATA_DIR: app.dataDir }, { args: ['parked-events'] }).ended).output,
  ).toBe('0 events parked.\n');
});

test('what was acknowledged before kill -9 is there after it, with its mail and its place in the trail', async () => {
  const settings = {
    COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD,
    COMPLYARK_RATE_LIMIT: 'off',
    COMPLYARK_MAIL_ECHO: 'off',
  };
  const first = await started('killed', settings);
  const organisation = await onboard(first);
  const acknowledged = new Map<string, string>();
  const sending = Array.from({ length: 8 }, async () => {
    while (acknowledged.size < 60) {
      const details = requestDetails(organisation);
      acknowledged.set(
        (await new Client(first.url).post('/api/external/dpr/submit', details)).reference,
        details.email,
      );
    }
    await first.kill();
  });
  await Promise.allSettled(sending);

  const second = await started('killed', settings);
  const admin = new Client(second.url, organisation.admin.token);
  const { items, total } = await admin.get('/api/app/dpr?pageSize=200');
  expect(items.map(({ reference, email }) => [reference, email])).toEqual(
    expect.arrayContaining([...acknowledged]),
  );
  for (const [reference, email] of acknowledged)
    expect((await second.mail.latest(email)).subject).toContain(reference);
  await expect
    .poll(async () => (await admin.get('/api/audit/entries?search=CaseReceived')).total, {
      timeout: 10_000,
    })
    .toBe(total);
  expect((await admin.get('/api/audit/verification')).intact).toBe(true);
});
