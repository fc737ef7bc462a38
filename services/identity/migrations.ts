import type { Migration } from '../../platform/database/migrate.ts';
import type { Tables } from './tables.ts';

export const migrations: Migration<Tables>[] = [
  {
    name: '001-identity',
    async up(schema) {
      await schema.createTable('users', {
        columns: {
          id: 'id',
          organisationId: 'id',
          username: 'text(254)',
          email: 'text(254)',
          firstName: 'text(100)',
          lastName: 'text(100)',
          phone: 'text(20)',
          searchKey: 'text(400)',
          role: 'text(20)',
          isActive: 'flag',
          canEdit: 'flag',
          canDelete: 'flag',
          passwordHash: 'text(200)',
          mustChangePassword: 'flag',
          twoStepSecret: 'text(200)?',
          twoStepEnabled: 'flag',
          twoStepLastStep: 'int',
          lastSignInAt: 'instant?',
          createdAt: 'instant',
          version: 'int',
        },
        primaryKey: ['id'],
        unique: [['username']],
        indexes: [['organisationId', 'createdAt']],
      });
      await schema.createTable('sessions', {
        columns: {
          id: 'id',
          organisationId: 'id',
          userId: 'id',
          device: 'text(100)',
          address: 'text(64)',
          startedAt: 'instant',
          lastSeenAt: 'instant',
          expiresAt: 'instant',
        },
        primaryKey: ['id'],
        indexes: [['userId'], ['expiresAt']],
      });
      await schema.createTable('resetLinks', {
        columns: { id: 'id', userId: 'id', tokenHash: 'text(43)', expiresAt: 'instant' },
        primaryKey: ['id'],
        unique: [['tokenHash']],
        indexes: [['userId'], ['expiresAt']],
      });
      await schema.createTable('recoveryCodes', {
        columns: { userId: 'id', codeHash: 'text(22)' },
        primaryKey: ['userId', 'codeHash'],
      });
      await schema.createTable('failureStreaks', {
        columns: {
          usernameHash: 'text(22)',
          source: 'text(22)',
          failures: 'int',
          waitUntil: 'instant',
          expiresAt: 'instant',
        },
        primaryKey: ['usernameHash', 'source'],
        indexes: [['expiresAt']],
      });
      await schema.createTable('familiarSources', {
        columns: { usernameHash: 'text(22)', source: 'text(22)', expiresAt: 'instant' },
        primaryKey: ['usernameHash', 'source'],
        indexes: [['expiresAt']],
      });
      await schema.createTable('requesterCodes', {
        columns: {
          organisationId: 'id',
          emailHash: 'text(22)',
          codeHash: 'text(22)',
          triesLeft: 'int',
          expiresAt: 'instant',
        },
        primaryKey: ['organisationId', 'emailHash'],
        indexes: [['expiresAt']],
      });
      await schema.createTable('requesterSessions', {
        columns: {
          id: 'id',
          organisationId: 'id',
          sealedEmail: 'longText',
          startedAt: 'instant',
          expiresAt: 'instant',
        },
        primaryKey: ['id'],
        indexes: [['expiresAt']],
      });
      await schema.createTable('recentMail', {
        columns: { mailbox: 'text(100)', id: 'id', sentAt: 'instant', expiresAt: 'instant' },
        primaryKey: ['mailbox', 'id'],
        indexes: [['expiresAt']],
      });
      await schema.createTable('allowances', {
        columns: { keyHash: 'text(22)', used: 'int', expiresAt: 'instant' },
        primaryKey: ['keyHash'],
      });
      await schema.createTable('turns', { columns: { name: 'text(200)' }, primaryKey: ['name'] });
    },
  },
  {
    name: '002-keycloak',
    async up(schema) {
      await schema.createTable('realmLinks', {
        columns: { userId: 'id', subject: 'text(255)', copiedVersion: 'int', copiedActive: 'flag' },
        primaryKey: ['userId'],
        unique: [['subject']],
      });
      await schema.createTable('realmSessions', {
        columns: { id: 'text(255)', sessionId: 'id', userId: 'id' },
        primaryKey: ['id'],
        indexes: [['sessionId'], ['userId']],
      });
    },
  },
];
