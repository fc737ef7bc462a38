import type { EventPayloads } from '../../protos/generated/events.ts';
import { instant, type Clock } from '../clock.ts';
import type { Database, Transaction } from '../database/database.ts';
import type { PlatformTables } from '../database/tables.ts';
import { newId } from '../ids.ts';
import { tracePoint } from '../telemetry/spans.ts';
import type { Event, EventBus, EventType } from './event.ts';

const BATCH = 200;

/** Who did it, and in which organisation. A Scope is one, and so is a Caller. */
export interface Origin {
  organisationId: string;
  userId: string;
}

export interface Outbox {
  /** Writes the event in the change's own transaction: both happen or neither does. */
  add<Tables, Type extends EventType>(
    tx: Transaction<Tables>,
    origin: Origin,
    type: Type,
    subjectId: string,
    data?: EventPayloads[Type],
  ): Promise<void>;
}

export function createOutbox(clock: Clock): Outbox {
  return {
    async add(tx, { organisationId, userId }, type, subjectId, data) {
      const id = newId();
      const occurredAt = instant(clock);
      const event = {
        id,
        type,
        organisationId,
        subjectId,
        actorId: userId,
        occurredAt,
        data: data ?? {},
        trace: tracePoint(),
      };
      await (tx as unknown as Transaction<PlatformTables>)
        .insertInto('outbox')
        .values({ id, event: JSON.stringify(event) })
        .execute();
    },
  };
}

/** Publishes the oldest events and then forgets them. Resolves as a job does. */
export async function relay(
  db: Database<PlatformTables>,
  bus: EventBus,
): Promise<boolean | 'caught up'> {
  const rows = await db.selectFrom('outbox').selectAll().orderBy('id').top(BATCH).execute();
  if (rows.length === 0) return false;
  await bus.publish(rows.map((row) => JSON.parse(row.event) as Event));
  const ids = rows.map((row) => row.id);
  await db.transaction((tx) => tx.deleteFrom('outbox').where('id', 'in', ids).execute());
  return rows.length === BATCH || 'caught up';
}
