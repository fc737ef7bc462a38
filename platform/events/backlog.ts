/** The gauges that show whether events are flowing. */
import type { Clock } from '../clock.ts';
import type { Database } from '../database/database.ts';
import { countOf } from '../database/queries.ts';
import type { PlatformTables } from '../database/tables.ts';
import type { Gauge } from '../telemetry/metrics.ts';
import type { Event } from './event.ts';

export function backlogGauges(db: Database<PlatformTables>, clock: Clock): Gauge[] {
  return [
    {
      name: 'complyark.outbox.age',
      description: 'How long the oldest unpublished event has waited.',
      unit: 's',
      async read() {
        const oldest = await db
          .selectFrom('outbox')
          .select('event')
          .orderBy('id')
          .top(1)
          .executeTakeFirst();
        if (!oldest) return 0;
        return (
          (clock.now().getTime() - Date.parse((JSON.parse(oldest.event) as Event).occurredAt)) /
          1000
        );
      },
    },
    {
      name: 'complyark.events.parked',
      description: 'Events that kept failing and wait for an operator.',
      unit: '{event}',
      read: () => countOf(db.selectFrom('failedEvents').where('retryAt', 'is', null)),
    },
  ];
}
