import { z } from 'zod';
import { unlessDuplicate } from '../../../platform/database/database.ts';
import { conflict, found, stale, type Problem } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import {
  changesTo,
  line,
  listInput,
  optionalFlag,
  parse,
  sortInput,
  version,
} from '../../../platform/input.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { counted } from '../../../platform/text.ts';
import type { Industry, IndustryService } from '../../../protos/generated/organisations.ts';
import type { Context } from '../tables.ts';
import * as queries from './queries.ts';

const name = line('the name of the industry', 100);
const listing = listInput.extend({
  sort: sortInput(['name'], 'name'),
  isActive: z.boolean().optional(),
});
const creation = z.object({ name });
const edit = z.object({ version, name: name.optional(), isActive: optionalFlag });

function nameTaken(): Problem {
  return conflict('There is already an industry with this name.', 'name');
}

function toIndustry(row: queries.CountedIndustry): Industry {
  const organisationCount = row.organisationCount ?? 0;
  return {
    ...row,
    organisationCount,
    isActive: row.isActive === 1,
    can: { delete: organisationCount === 0 },
  };
}

export function industryHandlers({ db, outbox }: Context): Handlers<typeof IndustryService> {
  async function industry(id: string): Promise<Industry> {
    return toIndustry(found(await queries.findIndustry(db, id), 'industry'));
  }

  return {
    async listIndustries(request) {
      const { items, total } = await queries.listIndustries(db, parse(listing, request));
      return { items: items.map(toIndustry), total };
    },

    async createIndustry(request, caller) {
      const input = parse(creation, request);
      const id = newId();
      const saving = db.transaction(async (tx) => {
        await queries.insertIndustry(tx, id, input.name);
        await outbox.add(tx, caller, 'organisations.IndustryCreated', id);
      });
      await unlessDuplicate(saving, nameTaken);
      return industry(id);
    },

    async updateIndustry({ id, ...request }, caller) {
      const { version, ...input } = parse(edit, request);
      const saving = db.transaction(async (tx) => {
        const stored = found(await queries.findIndustry(tx, id), 'industry');
        const changes = changesTo(stored, input);
        if (!(await queries.updateIndustry(tx, { ...stored, ...changes, version })))
          throw stale('industry');
        await outbox.add(tx, caller, 'organisations.IndustryUpdated', id, {
          changedFields: Object.keys(changes),
        });
      });
      await unlessDuplicate(saving, nameTaken);
      return industry(id);
    },

    async deleteIndustry({ id }, caller) {
      await db.transaction(async (tx) => {
        const { organisationCount } = found(await queries.lockIndustry(tx, id), 'industry');
        if (organisationCount) {
          throw conflict(
            `This industry has ${counted(organisationCount, 'organisation')}. Move them to another, or make it inactive instead.`,
          );
        }
        await queries.deleteIndustry(tx, id);
        await outbox.add(tx, caller, 'organisations.IndustryDeleted', id);
      });
    },
  };
}
