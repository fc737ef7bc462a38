/** The package as someone outside the checkout gets it. These download from the registry. */
import { execFile } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { PACKAGE_ROOT } from '../../platform/package.ts';
import { scratchFolder } from '../support/app.ts';
import { close, submit } from '../support/cases.ts';
import { Client } from '../support/client.ts';
import { ADMIN_PASSWORD, onboard, requester } from '../support/people.ts';
import { launch } from '../support/process.ts';

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Without the checkout's own Node, so that the system's is the one that starts things. */
const PATH = process.env
  .PATH!.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);

async function npm(cwd: string, ...args: string[]) {
  const outside = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$)/.test(name));
  const { stdout } = await promisify(execFile)('npm', args, {
    cwd,
    env: { ...Object.fromEntries(outside), PATH },
  });
  return stdout.trim();
}

async function runsTheJob(command: string) {
  const settings = {
    PATH,
    COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD,
    COMPLYARK_DATA_DIR: `${command}-data`,
  };
  const app = await launch(settings, { command: [command], cwd: scratch });
  onTestFinished(async () => void (await app.stop()));

  const organisation = await onboard(app);
  const rina = await requester(app, organisation.key);
  const sent = await submit(rina, organisation);
  const file = await organisation.admin.upload('/api/app/files', 'data.txt', 'her data');
  await close(organisation.admin, sent.path, { fileIds: [file.id] });
  expect(await rina.get(`${sent.own}/files/${file.id}`)).toBe('her data');

  for (const page of ['/login', `/request/${organisation.key}`, '/api/docs']) {
    const script = /src="([^"]+\.js)"/.exec(await new Client(app.url).get(page))![1]!;
    expect((await new Client(app.url).send('GET', script)).status).toBe(200);
  }

  // On an older Node this kills only the launcher, and the server must follow it.
  await app.kill();
  const again = await launch(settings, { command: [command], cwd: scratch });
  onTestFinished(async () => void (await again.stop()));
  expect((await new Client(again.url, organisation.admin.token).get(sent.path)).statusMeaning).toBe(
    'CLOSED',
  );
}

test('installed globally from a tarball, it runs a request to its close', async () => {
  const tarball = await npm(PACKAGE_ROOT, 'pack', '--silent', '--pack-destination', scratch);
  const prefix = path.join(scratch, 'global');
  await npm(scratch, 'install', '--global', '--prefer-offline', '--prefix', prefix, `./${tarball}`);
  await runsTheJob(path.join(prefix, 'bin', 'complyark'));
});

test('installed into a project from a git URL, it runs a request to its close', async () => {
  const project = path.join(scratch, 'project');
  mkdirSync(project);
  writeFileSync(path.join(project, 'package.json'), '{}');
  await npm(project, 'install', '--prefer-offline', `git+${pathToFileURL(PACKAGE_ROOT).href}`);
  await runsTheJob(path.join(project, 'node_modules', '.bin', 'complyark'));
});
