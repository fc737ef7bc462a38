import type { EventPayloads } from '../../protos/generated/events.ts';

export type EventType = keyof EventPayloads;

/** Something that happened. It holds ids, never people. */
export type Event<Type extends EventType = EventType> = {
  [Each in Type]: {
    id: string;
    type: Each;
    /** Empty for the platform's own events. */
    organisationId: string;
    /** Events about one subject are delivered in order. */
    subjectId: string;
    /** The user who did it, or empty. */
    actorId: string;
    occurredAt: string;
    data: EventPayloads[Each];
    /** Where it stands in a trace, as a W3C `traceparent`. */
    trace?: string;
  };
}[Type];

export type Receiver = (events: Event[]) => Promise<void>;

/** Carries events from outboxes to consumers, at least once. */
export interface EventBus {
  /** Resolves once the events cannot be lost. */
  publish(events: Event[]): Promise<void>;
  /** When any receiver of a service rejects, all of them are given those events again. */
  subscribe(service: string, receive: Receiver): void;
  /**
   * Call after the last subscription. While the broker is down it resolves all the same, and keeps
   * trying. It rejects only with a SetupError, when the broker is up and the settings are wrong.
   */
  start(): Promise<void>;
  /** Finishes the batch in hand, and leaves the rest for the next start or another replica. */
  stop(): Promise<void>;
  /** Whether the services subscribed here have handled everything published. False in an outage. */
  caughtUp(): Promise<boolean>;
}

/** Waits for every receiver, even when one fails, so that a second try never overlaps the first. */
export async function deliver(receivers: Receiver[], events: Event[]): Promise<void> {
  const results = await Promise.allSettled(receivers.map((receive) => receive(events)));
  const failure = results.find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}

/** Hands events straight to the consumers in this process. */
export function inProcessBus(): EventBus {
  const receivers: Receiver[] = [];
  return {
    subscribe: (_service, receive) => void receivers.push(receive),
    publish: (events) => deliver(receivers, events),
    start: async () => {},
    stop: async () => {},
    caughtUp: async () => true,
  };
}
