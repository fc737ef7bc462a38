/** `npm run dev`: Vite serves the pages with hot reload, and the server restarts when it changes. */
import { spawn, spawnSync } from 'node:child_process';
import { watch } from 'node:fs';
import path from 'node:path';
import { installAndBuild } from './checkout.js';
import { ROOT, suitableNode } from './runtime.js';

installAndBuild();

const node = suitableNode();
const port = Number(process.env.PORT || 3000);
const env = {
  ...process.env,
  PORT: String(port + 1),
  COMPLYARK_PUBLIC_URL: `http://localhost:${port}`,
};

const server = [
  '--watch',
  '--watch-preserve-output',
  'platform/cli/main.ts',
  'start',
  ...process.argv.slice(2),
];
const pages = [
  'node_modules/vite/bin/vite.js',
  'web',
  '--port',
  String(port),
  '--strictPort',
  '--logLevel',
  'warn',
];
const children = [server, pages].map((args) =>
  spawn(node, args, { cwd: ROOT, stdio: ['ignore', 'inherit', 'inherit'], env }),
);

const protos = watch(path.join(ROOT, 'protos', 'complyark'), { recursive: true }, () => {
  spawnSync(node, ['protos/generator/main.ts'], { cwd: ROOT, stdio: 'inherit' });
});

function stop() {
  protos.close();
  for (const child of children) child.kill();
}

for (const child of children) child.on('exit', stop);
// The shell that npm starts does not pass SIGTERM on, but it does leave.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && stop(), 500).unref();
process.on('SIGINT', stop).on('SIGTERM', stop);
