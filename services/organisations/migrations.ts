import type { Migration } from '../../platform/database/migrate.ts';
import { searchKey } from '../../platform/database/queries.ts';
import { newId } from '../../platform/ids.ts';
import type { Tables } from './tables.ts';

const FIRST_INDUSTRIES = [
  'E-commerce',
  'Education',
  'Financial services',
  'Government and public sector',
  'Healthcare',
  'Information technology',
  'Insurance',
  'Logistics',
  'Manufacturing',
  'Media and gaming',
  'Non-profit',
  'Other',
  'Professional services',
  'Real estate',
  'Retail',
  'Telecommunications',
  'Travel and hospitality',
];

export const migrations: Migration<Tables>[] = [
  {
    name: '001-organisations',
    async up(schema, tx) {
      await schema.createTable('industries', {
        columns: {
          id: 'id',
          name: 'text(100)',
          searchKey: 'text(400)',
          isActive: 'flag',
          version: 'int',
        },
        primaryKey: ['id'],
        unique: [['searchKey']],
      });
      await schema.createTable('organisations', {
        columns: {
          id: 'id',
          businessName: 'text(200)',
          businessAddress: 'text(1000)',
          industryId: 'id',
          contactPersonName: 'text(100)',
          contactEmail: 'text(254)',
          contactPhone: 'text(20)',
          noOfUsers: 'int',
          remarks: 'text(2000)',
          searchKey: 'text(400)',
          requestPageKey: 'id',
          timeZone: 'text(64)',
          privacyName: 'text(100)',
          privacyEmail: 'text(254)',
          privacyPhone: 'text(20)',
          isActive: 'flag',
          createdAt: 'instant',
          version: 'int',
        },
        primaryKey: ['id'],
        unique: [['requestPageKey']],
        indexes: [['industryId']],
      });

      const industries = FIRST_INDUSTRIES.map((name) => ({
        id: newId(),
        name,
        searchKey: searchKey(name),
        isActive: 1 as const,
        version: 1,
      }));
      await tx.insertInto('industries').values(industries).execute();
    },
  },
];
