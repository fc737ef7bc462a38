import type { Migration } from '../../platform/database/migrate.ts';
import type { Tables } from './tables.ts';

export const migrations: Migration<Tables>[] = [
  {
    name: '001-files',
    async up(schema) {
      await schema.createTable('files', {
        columns: {
          id: 'id',
          organisationId: 'id',
          uploaderId: 'id',
          state: 'text(20)',
          claim: 'text(64)',
          sealedName: 'longText',
          contentType: 'text(100)',
          size: 'int',
          createdAt: 'instant',
        },
        primaryKey: ['id'],
        indexes: [['state', 'createdAt']],
      });
    },
  },
];
