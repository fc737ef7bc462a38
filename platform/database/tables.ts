/** The tables that the platform keeps in every service's database. */
import type { Migration } from './migrate.ts';

export interface PlatformTables {
  outbox: { id: string; event: string };
  failedEvents: {
    consumer: string;
    eventId: string;
    event: string;
    attempts: number;
    /** Null once the event is parked. */
    retryAt: string | null;
    reason: string;
  };
  leases: { name: string; holder: string; expiresAt: string };
  dataKeys: { organisationId: string; wrapped: string };
}

export const platformMigrations: Migration<PlatformTables>[] = [
  {
    name: 'platform-001',
    async up(schema) {
      await schema.createTable('outbox', {
        columns: { id: 'id', event: 'longText' },
        primaryKey: ['id'],
      });
      await schema.createTable('failedEvents', {
        columns: {
          consumer: 'text(100)',
          eventId: 'id',
          event: 'longText',
          attempts: 'int',
          retryAt: 'instant?',
          reason: 'text(500)',
        },
        primaryKey: ['consumer', 'eventId'],
      });
      await schema.createTable('leases', {
        columns: { name: 'text(100)', holder: 'text(100)', expiresAt: 'instant' },
        primaryKey: ['name'],
      });
      await schema.createTable('dataKeys', {
        columns: { organisationId: 'id', wrapped: 'text(200)' },
        primaryKey: ['organisationId'],
      });
    },
  },
];
