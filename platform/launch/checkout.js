/** Installs and builds what a checkout is missing. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fail, readJson, ROOT, suitableNode } from './runtime.js';

const SOURCES = ['protos', 'platform', 'gateway', 'services', 'web'];
const STAMP = path.join(ROOT, 'dist', 'built-from');

/** @returns {boolean} False in an installed package, which comes built and has no source. */
export function isCheckout() {
  return existsSync(path.join(ROOT, 'tsconfig.build.json'));
}

/**
 * A step's output is shown only if it fails, and on standard error: `npm pack` owns standard output.
 * @param {string} command
 * @param {string[]} args
 * @param {boolean} shell
 */
function run(command, args, shell = false) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'pipe',
    shell,
  });
  if (status === 0) return;
  const output = error?.message ?? stdout.toString() + stderr.toString();
  fail(`${output}\n"${[command, ...args].join(' ')}" failed.`);
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = /** @type {Record<string, { version: unknown }>} */ (
    readJson('package-lock.json').packages
  );
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return (
      existsSync(path.join(ROOT, manifest)) &&
      readJson(manifest).version === locked[folder]?.version
    );
  });
}

function sourceHash() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true }).map((file) =>
      path.join(folder, String(file)),
    ),
  );
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', 'tsconfig.json', ...files.sort()]) {
    const full = path.join(ROOT, file);
    if (/\bgenerated\b|\.test\.ts$/.test(file) || !statSync(full).isFile()) continue;
    hash.update(file).update(readFileSync(full));
  }
  return hash.digest('hex');
}

/** @returns {void} */
export function installAndBuild() {
  if (!isInstalled()) {
    process.stderr.write('Installing dependencies…\n');
    // The last three undo what an outer npm (a global install, a pack) hands down.
    const flags = [
      '--ignore-scripts',
      '--include=dev',
      '--loglevel=error',
      '--global=false',
      '--dry-run=false',
    ];
    run('npm', ['ci', ...flags], process.platform === 'win32');
  }

  const hash = sourceHash();
  const generated = existsSync(path.join(ROOT, 'protos', 'generated'));
  if (generated && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;

  process.stderr.write('Building…\n');
  const node = suitableNode();
  rmSync(path.dirname(STAMP), { recursive: true, force: true });
  run(node, ['protos/generator/main.ts']);
  run(node, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']);
  const adapter = 'gateway/keycloak/adapter';
  const bundling = ['--platform=node', '--logLevel=warn', `--file=dist/${adapter}.js`];
  run(node, ['node_modules/rolldown/bin/cli.mjs', `${adapter}.ts`, ...bundling]);
  run(node, ['node_modules/vite/bin/vite.js', 'build', 'web', '--logLevel', 'warn']);
  writeFileSync(STAMP, hash);
}
