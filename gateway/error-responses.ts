import type { ErrorRequestHandler } from 'express';
import { HTTP_STATUS, internal, invalid, Problem } from '../platform/errors.ts';
import type { Logger } from '../platform/log.ts';

/** Express and its body parser have refusals of their own. */
function asProblem(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  const { type, status = 500 } = error as { type?: string; status?: number };
  if (type === 'entity.too.large') {
    return new Problem('TOO_LARGE', 'The request body is over the limit of 1 MB.');
  }
  if (type === 'entity.parse.failed')
    return invalid('', 'The request body is not a valid JSON object.');
  if (status === 415) return invalid('', 'Send the body as JSON in UTF-8.');
  return status < 500 ? invalid('', 'The address or body of the request is malformed.') : undefined;
}

export function errorResponses(log: Logger): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const { requestId } = response.locals;
    if (response.headersSent || response.destroyed) {
      // A download failed half-way. Cutting the connection is the only way left to say so.
      log.debug({ err: error, requestId }, 'response broke off');
      response.destroy();
      return;
    }
    const known = asProblem(error);
    if (!known) log.error({ err: error, requestId }, 'request failed');
    const { code, message, fields, retryAfterSeconds } = known ?? internal();
    if (retryAfterSeconds) response.setHeader('Retry-After', retryAfterSeconds);
    response.status(HTTP_STATUS[code]).json({ code, message, fields, requestId });
  };
}
