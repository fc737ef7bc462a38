/** Gives each request an id, and a log line, a span and a measurement where they are wanted. */
import { randomUUID } from 'node:crypto';
import type { RequestHandler } from 'express';
import type { Settings } from '../platform/config.ts';
import { internal } from '../platform/errors.ts';
import type { Logger } from '../platform/log.ts';
import { durations, secondsSince } from '../platform/telemetry/metrics.ts';
import { markFailed, SpanKind, startSpan, within } from '../platform/telemetry/spans.ts';

/** All of them name the route and not the address, which may hold a search for a person. */
export function observeRequests(settings: Settings, log: Logger): RequestHandler {
  const times = durations('http.server.request.duration', 'Time taken to answer API requests.');
  const exporting = settings.OTEL_EXPORTER_OTLP_ENDPOINT !== undefined;

  return (request, response, next) => {
    const { method } = request;
    const requestId = randomUUID();
    response.locals.requestId = requestId;
    response.setHeader('X-Request-Id', requestId);
    if (!request.url.startsWith('/api/')) return next();
    response.setHeader('Cache-Control', 'no-store');
    if (!exporting && !log.isLevelEnabled('debug')) return next();

    const startedAt = performance.now();
    // A stranger's traceparent is not followed: it would let them choose what is sampled.
    const span = startSpan({ name: method, kind: SpanKind.SERVER });
    response.on('close', () => {
      const route = String(request.route?.path ?? 'unknown');
      const status = response.statusCode;
      const seconds = secondsSince(startedAt);
      const attributes = {
        'http.request.method': method,
        'http.route': route,
        'http.response.status_code': status,
      };
      times.record(seconds, attributes);
      if (status >= 500) markFailed(span, internal());
      span
        .updateName(`${method} ${route}`)
        .setAttributes({ ...attributes, 'complyark.request.id': requestId })
        .end();
      within(span, () =>
        log.debug({ requestId, method, route, status, ms: Math.round(seconds * 1000) }, 'request'),
      );
    });
    within(span, next);
  };
}
