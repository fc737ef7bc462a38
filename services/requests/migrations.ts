import type { Migration } from '../../platform/database/migrate.ts';
import { searchKey } from '../../platform/database/queries.ts';
import { newId } from '../../platform/ids.ts';
import type { StatusRow, Tables } from './tables.ts';

const FIRST_STATUSES: Pick<StatusRow, 'name' | 'meaning' | 'slaDays'>[] = [
  { name: 'Submitted', meaning: 'SUBMITTED', slaDays: 30 },
  { name: 'In progress', meaning: 'IN_PROGRESS', slaDays: 15 },
  { name: 'Reassigned', meaning: 'IN_PROGRESS', slaDays: 5 },
  { name: 'Awaiting information', meaning: 'AWAITING_REQUESTER', slaDays: 10 },
  { name: 'Escalated', meaning: 'ESCALATED', slaDays: 3 },
  { name: 'Closed', meaning: 'CLOSED', slaDays: 0 },
];

export const migrations: Migration<Tables>[] = [
  {
    name: '001-settings',
    async up(schema, tx) {
      await schema.createTable('statuses', {
        columns: {
          id: 'id',
          name: 'text(50)',
          searchKey: 'text(400)',
          meaning: 'text(30)',
          slaDays: 'int',
          isActive: 'flag',
          version: 'int',
        },
        primaryKey: ['id'],
        unique: [['searchKey']],
      });
      await schema.createTable('deskSettings', {
        columns: { organisationId: 'id', settings: 'longText', version: 'int' },
        primaryKey: ['organisationId'],
      });
      await schema.createTable('replyTemplates', {
        columns: {
          organisationId: 'id',
          id: 'id',
          name: 'text(100)',
          searchKey: 'text(400)',
          body: 'longText',
          version: 'int',
        },
        primaryKey: ['organisationId', 'id'],
        unique: [['organisationId', 'searchKey']],
      });

      const statuses = FIRST_STATUSES.map((status) => ({
        ...status,
        id: newId(),
        searchKey: searchKey(status.name),
        isActive: 1 as const,
        version: 1,
      }));
      await tx.insertInto('statuses').values(statuses).execute();
    },
  },
  {
    name: '002-cases',
    async up(schema) {
      await schema.createTable('cases', {
        columns: {
          id: 'id',
          organisationId: 'id',
          kind: 'text(20)',
          sequence: 'int',
          requestType: 'text(30)',
          channel: 'text(20)',
          emailHash: 'text(22)',
          emailConfirmed: 'flag',
          fingerprint: 'text(22)',
          likelyDuplicateOf: 'id',
          statusId: 'id',
          statusSince: 'day',
          assigneeId: 'id',
          isOpen: 'flag',
          onTime: 'flag',
          receivedOn: 'day',
          dueOn: 'day',
          remindOn: 'day',
          createdAt: 'instant',
          updatedAt: 'instant',
          version: 'int',
          requester: 'longText',
        },
        primaryKey: ['id'],
        unique: [['organisationId', 'kind', 'sequence']],
        // The trailing columns let a filter be answered from the index alone.
        indexes: [
          [
            'organisationId',
            'kind',
            'receivedOn',
            'id',
            'isOpen',
            'statusId',
            'assigneeId',
            'requestType',
            'updatedAt',
          ],
          ['organisationId', 'kind', 'isOpen', 'dueOn', 'id', 'assigneeId', 'receivedOn'],
          ['emailHash', 'fingerprint'],
        ],
      });
      await schema.createTable('caseEntries', {
        columns: {
          caseId: 'id',
          position: 'int',
          step: 'text(30)',
          at: 'instant',
          body: 'longText',
        },
        primaryKey: ['caseId', 'position'],
      });
      await schema.createTable('caseTerms', {
        columns: { term: 'text(100)', caseId: 'id', kind: 'text(20)', receivedOn: 'day' },
        primaryKey: ['term', 'caseId'],
      });
      await schema.createTable('caseTallies', {
        columns: {
          organisationId: 'id',
          kind: 'text(20)',
          isOpen: 'flag',
          statusId: 'id',
          assigneeId: 'id',
          requestType: 'text(30)',
          onTime: 'flag',
          dueOn: 'day',
          cases: 'int',
        },
        primaryKey: [
          'organisationId',
          'kind',
          'isOpen',
          'dueOn',
          'statusId',
          'assigneeId',
          'requestType',
          'onTime',
        ],
      });
      await schema.createTable('counters', {
        columns: { organisationId: 'id', kind: 'text(20)', year: 'int', last: 'int', edits: 'int' },
        primaryKey: ['organisationId', 'kind', 'year'],
      });
    },
  },
];
