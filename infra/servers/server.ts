/** What the real servers that the cluster tests run on loopback have in common. */
import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Downloads are kept outside the checkout, so that every clone shares them. */
const CACHE = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
  'complyark',
);

export interface LocalServer {
  /** The ComplyArk settings that point at it. */
  settings: Record<string, string>;
  /** Its data and ports outlast a stop, so that a test can stage an outage. */
  stop(): Promise<void>;
  start(): Promise<void>;
}

/** Runs a program to its end, and throws if it is missing or fails. */
export function runTool(command: string, args: string[], options: SpawnOptions = {}): void {
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (error)
    throw new Error(`The cluster tests need ${command}, which could not be run: ${error.message}`);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed.`);
}

/** The cache's folder of this name, filled the first time. A broken-off install is not kept. */
export function installed(name: string, install: (folder: string) => void): string {
  const folder = path.join(CACHE, name);
  if (existsSync(folder)) return folder;
  process.stderr.write(`Installing ${name} into ${CACHE}. This happens once.\n`);
  const draft = `${folder}.${process.pid}`;
  mkdirSync(draft, { recursive: true });
  try {
    install(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Builds a tool that the go.mod in `module` pins, and gives the path of the program. */
export function goTool(name: string, version: string, module: string, tool: string): string {
  const folder = installed(`${name}-${version}`, (draft) => {
    runTool('go', ['build', '-o', path.join(draft, name), tool], { cwd: module });
  });
  return path.join(folder, name);
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

export interface Daemon {
  command: string;
  args: string[];
  env?: Record<string, string>;
  logFile: string;
  /** Asked again and again. Rejecting counts as false. */
  isReady(): Promise<boolean>;
}

const START_TIME = 5 * 60_000;

/** Starts a server and waits until it is ready. Resolves to the function that kills it. */
export async function startDaemon({
  command,
  args,
  env,
  logFile,
  isReady,
}: Daemon): Promise<() => Promise<void>> {
  const log = openSync(logFile, 'a');
  const child = spawn(command, args, {
    stdio: ['ignore', log, log],
    env: { ...process.env, ...env },
  });
  const ended = once(child, 'exit');
  const kill = (): void => void child.kill('SIGKILL');
  process.on('exit', kill);
  const stop = async (): Promise<void> => {
    process.off('exit', kill);
    kill();
    await ended;
  };

  const deadline = Date.now() + START_TIME;
  while (!(await isReady().catch(() => false))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`${command} did not start:\n${readFileSync(logFile, 'utf8').slice(-3000)}`);
    }
    await Promise.race([setTimeout(250), ended]);
  }
  return stop;
}
