import { createRequire } from 'node:module';

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests(this: RequestQueue): void;
}

/**
 * After its first response, each kafkajs 2.2.4 connection checks its empty queue every millisecond
 * for ever (github.com/tulios/kafkajs/issues/1751). A request that has to wait schedules a check
 * by itself, so none is needed while nothing waits. Call once.
 */
export function mendIdleTimer(): void {
  const { prototype } = createRequire(import.meta.url)(
    'kafkajs/src/network/requestQueue/index.js',
  ) as { prototype: RequestQueue };
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function () {
    if (this.pending.length > 0) schedule.call(this);
  };
}
