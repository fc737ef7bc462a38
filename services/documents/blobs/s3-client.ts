/** A minio client with what it lacks by itself: time-outs, our CA, and errors that people can use. */
import http from 'node:http';
import https from 'node:https';
import { Client } from 'minio';
import { SECOND } from '../../../platform/clock.ts';
import type { Settings } from '../../../platform/config.ts';
import { Problem, SetupError } from '../../../platform/errors.ts';
import type { Logger } from '../../../platform/log.ts';
import { isUntrusted, readCaFile } from '../../../platform/settings/trust.ts';

/** The least that S3 allows. With the default of 64 MB, a few uploads would fill a pod's memory. */
export const PART_BYTES = 5 * 1024 ** 2;
/** How long the store may say nothing while we wait for it. */
export const SILENCE = 10 * SECOND;

export function timedOut(): Error {
  return Object.assign(new Error('The file store did not answer in time.'), { code: 'ETIMEDOUT' });
}

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function s3Client(url: URL, settings: Settings): { client: Client; close(): void } {
  const useSSL = url.protocol === 'https:';
  const protocol = useSSL ? https : http;
  const ca = readCaFile('COMPLYARK_S3_CA_FILE', settings.COMPLYARK_S3_CA_FILE);
  if (ca && !useSSL) {
    throw new SetupError('COMPLYARK_S3_URL must be https when COMPLYARK_S3_CA_FILE is set.');
  }
  const agent = new protocol.Agent({ keepAlive: true, timeout: SILENCE, ca });

  function request(
    options: http.RequestOptions,
    onResponse: (response: http.IncomingMessage) => void,
  ): http.ClientRequest {
    const sent = protocol.request({ ...options, timeout: SILENCE }, (response) => {
      // minio drops these unread, which would keep their connections busy.
      const { statusCode = 0 } = response;
      if (statusCode >= 500 || statusCode === 408 || statusCode === 429) {
        const error = new Error(`The file store answered ${statusCode}.`);
        sent.destroy(Object.assign(error, { code: 'EBUSY' }));
      } else {
        onResponse(response);
      }
    });
    return sent.on('timeout', () => sent.destroy(timedOut()));
  }

  const client = new Client({
    endPoint: url.hostname,
    port: Number(url.port),
    useSSL,
    region: settings.COMPLYARK_S3_REGION,
    accessKey: settings.COMPLYARK_S3_ACCESS_KEY,
    secretKey: settings.COMPLYARK_S3_SECRET_KEY,
    partSize: PART_BYTES,
    transport: { request: request as typeof http.request },
    transportAgent: agent,
    // Its retries write to the console, and leave out broken connections.
    retryOptions: { disableRetry: true },
  });
  return { client, close: () => agent.destroy() };
}

/** The setting to put right, when waiting will not mend a failure. */
export function setupProblem(error: unknown): SetupError | undefined {
  if (isUntrusted(error)) {
    return new SetupError(
      "The file store's certificate is not trusted. Check COMPLYARK_S3_CA_FILE and COMPLYARK_S3_URL.",
    );
  }
  if (['InvalidAccessKeyId', 'SignatureDoesNotMatch'].includes(codeOf(error))) {
    return new SetupError(
      'The file store refused the keys. Check COMPLYARK_S3_ACCESS_KEY and COMPLYARK_S3_SECRET_KEY.',
    );
  }
  return undefined;
}

/** Tells the operator what went wrong, and gives what to tell the person who is waiting. */
export function unavailable(error: unknown, log: Logger): Problem {
  const problem = setupProblem(error);
  if (problem) log.error({ code: codeOf(error) }, problem.message);
  else log.warn({ err: error }, 'the file store failed');
  return new Problem(
    'UNAVAILABLE',
    'Files cannot be saved or opened just now. Try again in a few minutes.',
  );
}
