import { readFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import path from 'node:path';

const manifest = findPackageJSON(import.meta.url) as string;

/** The same folder whether the code runs from source or from dist/. */
export const PACKAGE_ROOT = path.dirname(manifest);

export const VERSION = (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
