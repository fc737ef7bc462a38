/** The hash chain. Each entry's hash covers all its fields, the hash before it among them. */
import { hash } from 'node:crypto';
import type { Event } from '../../../platform/events/event.ts';
import type { EntryRow } from '../tables.ts';

export type Link = Pick<EntryRow, 'position' | 'hash'>;

/** What the first entry follows. */
export const START: Link = { position: 0, hash: '0'.repeat(64) };

/** SHA-256, in hex, of a JSON array, in which no character can slip from one field to the next. */
export function hashOf(entry: Omit<EntryRow, 'hash'>): string {
  const fields = [
    entry.organisationId,
    entry.position,
    entry.eventId,
    entry.type,
    entry.subjectId,
    entry.actorId,
    entry.occurredAt,
    entry.data,
    entry.previousHash,
  ];
  return hash('sha256', JSON.stringify(fields));
}

export function entryAfter(previous: Link, event: Event): EntryRow {
  const entry = {
    organisationId: event.organisationId,
    position: previous.position + 1,
    eventId: event.id,
    type: event.type,
    subjectId: event.subjectId,
    actorId: event.actorId,
    occurredAt: event.occurredAt,
    data: JSON.stringify(event.data),
    previousHash: previous.hash,
  };
  return { ...entry, hash: hashOf(entry) };
}

export function follows(previous: Link, entry: EntryRow): boolean {
  return (
    entry.position === previous.position + 1 &&
    entry.previousHash === previous.hash &&
    entry.hash === hashOf(entry)
  );
}
