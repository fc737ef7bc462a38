import { instant, SECOND, type Clock } from '../clock.ts';
import type { Database } from '../database/database.ts';
import type { PlatformTables } from '../database/tables.ts';
import { isProblem } from '../errors.ts';
import type { Logger } from '../log.ts';
import type { Event, EventType } from './event.ts';
import { clearFailure, dueFailures, saveFailure } from './failed-events.ts';

export const MAX_ATTEMPTS = 6;

export interface Subscription<Type extends EventType = EventType> {
  /** Stored with failed events, so it never changes. */
  name: string;
  /** Left out, it receives every event. */
  types?: readonly Type[];
  /** Takes up to 200 events, oldest first. It may see one again, and must then do no harm. */
  handle(events: Event<Type>[]): Promise<void>;
}

export interface Consumer {
  receive(events: Event[]): Promise<void>;
  /** Tries the failed events whose wait is over. Says whether there were any. */
  retry(): Promise<boolean>;
}

/** An event that fails is set aside so that the rest flow on, retried, and at last parked. */
export function createConsumer(
  subscription: Subscription,
  { db, clock, log }: { db: Database<PlatformTables>; clock: Clock; log: Logger },
): Consumer {
  const { name: consumer, types } = subscription;

  async function attempt(event: Event, attempts: number): Promise<boolean> {
    try {
      await subscription.handle([event]);
      return true;
    } catch (error) {
      // An outage is no fault of the event's: everything waits for it, in order.
      if (isProblem(error, 'UNAVAILABLE')) throw error;
      const parked = attempts >= MAX_ATTEMPTS;
      log.error({ err: error, consumer, eventId: event.id, attempts, parked }, 'event failed');
      await saveFailure(db, {
        consumer,
        eventId: event.id,
        event: JSON.stringify(event),
        attempts,
        retryAt: parked ? null : instant(clock, 4 ** attempts * SECOND),
        reason: String(error).slice(0, 500),
      });
      return false;
    }
  }

  return {
    async receive(all) {
      const events = types ? all.filter((event) => types.includes(event.type)) : all;
      if (events.length === 0) return;
      try {
        await subscription.handle(events);
      } catch {
        for (const event of events) await attempt(event, 1);
      }
    },

    async retry() {
      const due = await dueFailures(db, consumer, instant(clock));
      for (const failure of due) {
        const handled = await attempt(JSON.parse(failure.event) as Event, failure.attempts + 1);
        if (handled) await clearFailure(db, failure);
      }
      return due.length > 0;
    },
  };
}
