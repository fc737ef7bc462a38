import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { SQL_SERVER } from '../support/sql-server.ts';

/** A way to the server through loopback, which a test can cut as a restart would. */
export async function startRelay() {
  const sockets = new Set<Socket>();
  const relay = createServer((near) => {
    const far = connect(
      Number(SQL_SERVER.COMPLYARK_SQL_PORT ?? 1433),
      SQL_SERVER.COMPLYARK_SQL_HOST,
    );
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      sockets.add(from);
      from
        .on('error', () => to.destroy())
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  const listen = (port: number) => once(relay.listen(port, '127.0.0.1'), 'listening');
  async function cut() {
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => relay.close(resolve));
  }

  await listen(0);
  const { port } = relay.address() as AddressInfo;
  onTestFinished(cut);
  const settings = {
    COMPLYARK_SQL_HOST: '127.0.0.1',
    COMPLYARK_SQL_PORT: String(port),
    // The server's certificate does not name the relay.
    COMPLYARK_SQL_TLS: SQL_SERVER.COMPLYARK_SQL_TLS === 'off' ? 'off' : 'unverified',
  };
  return { settings, cut, mend: () => listen(port) };
}
