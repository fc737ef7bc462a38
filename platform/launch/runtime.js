/** This folder is plain JavaScript: it runs on Node 20, before anything is installed or built. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

/**
 * @param {string} file A path inside the package.
 * @returns {Record<string, Record<string, unknown>>}
 */
export function readJson(file) {
  return JSON.parse(readFileSync(path.join(ROOT, file), 'utf8'));
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  process.stderr.write(`${message}\n`);
  process.exit(1);
}

/**
 * The Node to run on: this one if it is new enough, or else the copy that npm installed as an
 * optional dependency.
 * @returns {string}
 */
export function suitableNode() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 24 || (major === 24 && minor >= 17)) return process.execPath;

  const folders = createRequire(import.meta.url).resolve.paths('node') ?? [];
  const copies = Object.keys(readJson('package.json').optionalDependencies ?? {});
  const binary = process.platform === 'win32' ? 'node.exe' : 'node';
  const found = folders
    .flatMap((folder) => copies.map((copy) => path.join(folder, copy, 'bin', binary)))
    .find((file) => existsSync(file));
  return (
    found ??
    fail(
      `ComplyArk needs Node 24.17 or later, and this is ${process.version}. Upgrade Node, or install again with optional dependencies.`,
    )
  );
}
