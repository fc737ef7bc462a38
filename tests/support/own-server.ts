import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { afterAll, beforeAll } from 'vitest';
import { scratchFolder } from './app.ts';

const INSTALL_TIME = 20 * 60_000;

/**
 * One real server for a file of tests, filled in before the first. If the environment has the
 * setting `named`, that server is used instead, and `isOwn` is false: tests cannot stop it.
 */
export function serverForSuite<Server extends { settings: object; stop(): Promise<void> }>(
  named: string,
  start: (folder: string, options: { secure: boolean }) => Promise<Server>,
) {
  const server = { isOwn: !process.env[named] } as Server & { isOwn: boolean };
  if (!server.isOwn) {
    const group = named.slice(0, named.lastIndexOf('_') + 1);
    const given = Object.entries(process.env).filter(([name]) => name.startsWith(group));
    process.stderr.write(`Using ${named}. Tests that need a server of their own are skipped.\n`);
    return Object.assign(server, { settings: Object.fromEntries(given) });
  }
  const folder = scratchFolder();
  beforeAll(
    async () => void Object.assign(server, await start(folder, { secure: true })),
    INSTALL_TIME,
  );
  afterAll(async () => {
    await server.stop?.();
    rmSync(folder, { recursive: true });
  });
  return server;
}

/** Stands in front of a port on loopback. Without one, or once frozen, it listens and says nothing. */
export async function relayTo(port?: number) {
  const callers = new Set<Socket>();
  const answers = new Set<Socket>();
  let frozen = false;
  const server = createServer((caller) => {
    callers.add(caller);
    caller.on('error', () => {}).on('close', () => callers.delete(caller));
    if (!port || frozen) return void caller.resume();
    const answer = connect(port, '127.0.0.1').on('error', () => caller.destroy());
    answers.add(answer);
    caller.on('close', () => answer.destroy());
    caller.pipe(answer).pipe(caller);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const hangUp = () => callers.forEach((caller) => caller.destroy());
  return {
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    connections: () => callers.size,
    hangUp,
    freeze() {
      frozen = true;
      for (const answer of answers) answer.unpipe();
    },
    /** New connections get through again. */
    thaw: () => void (frozen = false),
    [Symbol.dispose]() {
      server.close();
      hangUp();
    },
  };
}
