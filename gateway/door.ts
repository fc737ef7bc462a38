/** The listening socket. It opens first, so that a busy port is known before any work is done. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http, { type RequestListener } from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { MINUTE, SECOND } from '../platform/clock.ts';
import type { Settings } from '../platform/config.ts';
import { SetupError } from '../platform/errors.ts';

const DRAIN_TIME = 10 * SECOND;

/** Long enough for a large upload from a phone, and longer-lived than a proxy's idle sockets. */
const TIMEOUTS = { requestTimeout: 30 * MINUTE, keepAliveTimeout: 75 * SECOND };

export interface Door {
  /** Where this process answers, which behind a proxy is not the public address. */
  url: string;
  /** Requests that came before this have been waiting for it. */
  open(listener: RequestListener): void;
  /** Lets the requests under way finish. */
  close(): Promise<void>;
}

function createServer(settings: Settings): http.Server {
  const { COMPLYARK_TLS_CERT_FILE: certFile, COMPLYARK_TLS_KEY_FILE: keyFile } = settings;
  if (!certFile || !keyFile) return http.createServer(TIMEOUTS);
  try {
    return https.createServer({
      ...TIMEOUTS,
      cert: readFileSync(certFile),
      key: readFileSync(keyFile),
    });
  } catch (error) {
    const reason = (error as Error).message;
    throw new SetupError(
      `COMPLYARK_TLS_CERT_FILE or COMPLYARK_TLS_KEY_FILE cannot be used: ${reason}`,
    );
  }
}

function refusal({ code }: NodeJS.ErrnoException, { PORT, COMPLYARK_HOST }: Settings): SetupError {
  if (code === 'EADDRINUSE') {
    return new SetupError(
      `Port ${PORT} is already in use. Stop what uses it, or set PORT to another.`,
    );
  }
  if (code === 'EACCES')
    return new SetupError(`This user may not listen on port ${PORT}. Set PORT to another.`);
  return new SetupError(
    `COMPLYARK_HOST must be an address of this machine, not ${COMPLYARK_HOST} (${code}).`,
  );
}

function hostInUrl(host: string): string {
  if (['127.0.0.1', '0.0.0.0', '::'].includes(host)) return 'localhost';
  return host.includes(':') ? `[${host}]` : host;
}

export async function listen(settings: Settings): Promise<Door> {
  const server = createServer(settings);
  const waiting: Parameters<RequestListener>[] = [];
  let answer: RequestListener = (...exchange) => void waiting.push(exchange);
  server.on('request', (request, response) => answer(request, response));

  server.listen(settings.PORT, settings.COMPLYARK_HOST);
  await once(server, 'listening').catch((error: Error) => Promise.reject(refusal(error, settings)));

  const scheme = server instanceof https.Server ? 'https' : 'http';
  const { port } = server.address() as AddressInfo;
  return {
    url: `${scheme}://${hostInUrl(settings.COMPLYARK_HOST)}:${port}`,
    open(listener) {
      answer = listener;
      for (const exchange of waiting.splice(0)) listener(...exchange);
    },
    async close() {
      for (const [, response] of waiting) response.destroy();
      const sweep = setInterval(() => server.closeIdleConnections(), 100);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIME);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
