/** Events as Kafka messages, and back. */
import { z } from 'zod';
import type { Event } from '../event.ts';

/** Half of what a broker takes in one batch unless it is set otherwise. */
export const MAX_SEND_BYTES = 512 * 1024;

export interface Message {
  key: string;
  value: Buffer;
}

/** What consumers and the table of failed events rely on. Any other field passes through. */
const envelope = z.looseObject({
  id: z.string().min(1).max(36),
  type: z.string(),
  organisationId: z.string(),
  subjectId: z.string(),
  actorId: z.string(),
  occurredAt: z.string(),
  data: z.looseObject({}),
});

/** The messages for each send, in order. The key puts a subject's events in one partition. */
export function toSends(events: Event[]): Message[][] {
  const sends: Message[][] = [];
  let size = Infinity;
  for (const event of events) {
    const value = Buffer.from(JSON.stringify(event));
    if (size + value.length > MAX_SEND_BYTES) {
      sends.push([]);
      size = 0;
    }
    sends.at(-1)?.push({ key: event.subjectId, value });
    size += value.length;
  }
  return sends;
}

/** Undefined for a message that is not an event. */
export function toEvent(value: Buffer | null): Event | undefined {
  try {
    const event: unknown = JSON.parse(String(value));
    return envelope.safeParse(event).success ? (event as Event) : undefined;
  } catch {
    return undefined;
  }
}
