#!/usr/bin/env node
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAndBuild, isCheckout } from './checkout.js';
import { ROOT, suitableNode } from './runtime.js';

if (isCheckout()) installAndBuild();

const main = path.join(ROOT, 'dist', 'platform', 'cli', 'main.js');
const node = suitableNode();

if (node === process.execPath) {
  await import(pathToFileURL(main).href);
} else {
  const env = { ...process.env, LAUNCHED_FOR_COMPLYARK: '1' };
  const child = spawn(node, [main, ...process.argv.slice(2)], { stdio: 'inherit', env });
  process.on('SIGINT', () => child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (code) => process.exit(code ?? 1));
}
