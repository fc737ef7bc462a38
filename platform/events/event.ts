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
  };
}[Type];

/** Carries events from outboxes to consumers, at least once. */
export interface EventBus {
  /** Resolves once the events cannot be lost. */
  publish(events: Event[]): Promise<void>;
  subscribe(consumer: string, receive: (events: Event[]) => Promise<void>): void;
}

/** Hands events straight to the consumers in this process. */
export function inProcessBus(): EventBus {
  const receivers: ((events: Event[]) => Promise<void>)[] = [];
  return {
    subscribe: (_consumer, receive) => void receivers.push(receive),
    async publish(events) {
      const results = await Promise.allSettled(receivers.map((receive) => receive(events)));
      const failure = results.find((result) => result.status === 'rejected');
      if (failure) throw failure.reason;
    },
  };
}
