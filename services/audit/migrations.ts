import type { Migration } from '../../platform/database/migrate.ts';
import type { Tables } from './tables.ts';

export const migrations: Migration<Tables>[] = [
  {
    name: '001-trail',
    async up(schema) {
      await schema.createTable('entries', {
        columns: {
          organisationId: 'id',
          position: 'int',
          eventId: 'id',
          type: 'text(100)',
          subjectId: 'text(100)',
          actorId: 'id',
          occurredAt: 'instant',
          data: 'longText',
          previousHash: 'text(64)',
          hash: 'text(64)',
        },
        primaryKey: ['organisationId', 'position'],
        unique: [['eventId']],
        indexes: [['organisationId', 'subjectId', 'position']],
      });
      await schema.createTable('heads', {
        columns: { organisationId: 'id', position: 'int', hash: 'text(64)' },
        primaryKey: ['organisationId'],
      });
    },
  },
];
