import type { Migration } from '../../platform/database/migrate.ts';
import type { Tables } from './tables.ts';

export const migrations: Migration<Tables>[] = [
  {
    name: '001-mail-and-inboxes',
    async up(schema) {
      await schema.createTable('messageKeys', {
        columns: { kind: 'text(20)', messageKey: 'text(100)', seenAt: 'instant' },
        primaryKey: ['kind', 'messageKey'],
        indexes: [['seenAt']],
      });
      await schema.createTable('mails', {
        columns: {
          id: 'id',
          organisationId: 'id',
          lane: 'int',
          createdAt: 'instant',
          expiresAt: 'instant?',
          deferrals: 'int',
          retryAt: 'instant?',
          sealed: 'longText',
        },
        primaryKey: ['id'],
        indexes: [['lane', 'id', 'retryAt']],
      });
      await schema.createTable('inboxes', {
        columns: {
          organisationId: 'id',
          userId: 'id',
          lastPosition: 'int',
          readUpTo: 'int',
          emailedUpTo: 'int',
          awaitsEmail: 'flag',
          quietUntil: 'instant',
        },
        primaryKey: ['organisationId', 'userId'],
        indexes: [['awaitsEmail', 'quietUntil']],
      });
      await schema.createTable('notifications', {
        columns: {
          organisationId: 'id',
          userId: 'id',
          position: 'int',
          id: 'id',
          title: 'text(300)',
          searchKey: 'text(400)',
          path: 'text(500)',
          createdAt: 'instant',
          isRead: 'flag',
        },
        primaryKey: ['organisationId', 'userId', 'position'],
        unique: [['id']],
        indexes: [['organisationId', 'userId', 'isRead', 'position'], ['createdAt']],
      });
    },
  },
];
