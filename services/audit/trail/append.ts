import { randomInt } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { DuplicateKeyError, type Database } from '../../../platform/database/database.ts';
import type { Event } from '../../../platform/events/event.ts';
import type { EntryRow, Tables, Tx } from '../tables.ts';
import { entryAfter, START, type Link } from './chain.ts';
import * as queries from './queries.ts';

/** Replicas hold different subjects of one organisation, and an event that gave up would lose its turn. */
const ATTEMPTS = 20;

async function appendFresh(tx: Tx, events: Event[]): Promise<void> {
  const ids = events.map((event) => event.id);
  const seen = new Set(await queries.recordedEventIds(tx, ids));
  const fresh = events.filter(({ id }) => !seen.has(id) && seen.add(id));
  if (fresh.length === 0) return;

  const stored = await queries.findHeads(tx, [...new Set(fresh.map((e) => e.organisationId))]);
  const heads = new Map<string, Link>(stored.map((head) => [head.organisationId, head]));
  const entries: EntryRow[] = [];
  for (const event of fresh) {
    const entry = entryAfter(heads.get(event.organisationId) ?? START, event);
    entries.push(entry);
    heads.set(event.organisationId, entry);
  }
  await queries.insertEntries(tx, entries);
  await queries.replaceHeads(tx, heads);
}

/** Adds each event that is not yet recorded to the end of its organisation's chain. */
export async function appendEvents(db: Database<Tables>, events: Event[]): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await db.transaction((tx) => appendFresh(tx, events));
    } catch (error) {
      // Another writer took these positions. The primary key kept the chain from forking.
      if (!(error instanceof DuplicateKeyError) || attempt === ATTEMPTS) throw error;
      await setTimeout(randomInt(5 * attempt));
    }
  }
}
