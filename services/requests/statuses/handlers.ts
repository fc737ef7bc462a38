import { z } from 'zod';
import { unlessDuplicate } from '../../../platform/database/database.ts';
import { conflict, found, invalid, stale, type Problem } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import {
  changesTo,
  line,
  listInput,
  optionalFlag,
  parse,
  version,
  wholeNumber,
} from '../../../platform/input.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import { fold } from '../../../platform/text.ts';
import type {
  ListStatusesRequest,
  ListStatusesResponse,
  Status,
  StatusService,
} from '../../../protos/generated/requests.ts';
import { MAX_GRIEVANCE_DAYS } from '../cases/deadlines.ts';
import type { Desk } from '../desk.ts';
import type { StatusRow } from '../tables.ts';
import * as queries from './queries.ts';
import { isFixed, loadStatuses } from './statuses.ts';

const MAX_STATUSES = 25;

const name = line('the name of the status', 50);
// The submitted days are the default period of a grievance too.
const slaDays = wholeNumber('the number of days', 0, MAX_GRIEVANCE_DAYS);
const creation = z.object({
  name,
  slaDays,
  isActive: optionalFlag,
  meaning: z
    .enum(
      ['IN_PROGRESS', 'AWAITING_REQUESTER', 'ESCALATED'],
      'There is only one submitted status and one closed status.',
    )
    .default('IN_PROGRESS'),
});
const edit = z.object({
  version,
  name: name.optional(),
  slaDays: slaDays.optional(),
  isActive: optionalFlag,
});

function nameTaken(): Problem {
  return conflict('There is already a status with this name.', 'name');
}

function toStatus(row: StatusRow, inUse?: Set<string>): Status {
  const removable = inUse !== undefined && !isFixed(row);
  return {
    ...row,
    isActive: row.isActive === 1,
    can: { deactivate: removable, delete: removable && !inUse.has(row.id) },
  };
}

export function statusHandlers({ db, outbox }: Desk): Handlers<typeof StatusService> {
  async function list(
    request: ListStatusesRequest,
    inUse?: Set<string>,
  ): Promise<ListStatusesResponse> {
    const { search, page, pageSize } = parse(listInput, request);
    const matching = (await loadStatuses(db)).all.filter((row) =>
      row.searchKey.includes(fold(search)),
    );
    const rows = matching.slice((page - 1) * pageSize, page * pageSize);
    return { items: rows.map((row) => toStatus(row, inUse)), total: matching.length };
  }

  async function status(id: string): Promise<Status> {
    return toStatus(
      found((await loadStatuses(db)).find(id), 'status'),
      await queries.statusesInUse(db),
    );
  }

  return {
    listCaseStatuses: (request) => list(request),

    listStatuses: async (request) => list(request, await queries.statusesInUse(db)),

    async createStatus(request, caller) {
      const { isActive = 1, ...input } = parse(creation, request);
      const id = newId();
      const saving = db.transaction(async (tx) => {
        // Additions take turns on the one status that is always there.
        await queries.holdStatus(tx, (await loadStatuses(tx)).submitted.id);
        if ((await queries.allStatuses(tx)).length >= MAX_STATUSES) {
          throw conflict(`There can be at most ${MAX_STATUSES} statuses. Delete one first.`);
        }
        await queries.insertStatus(tx, { ...input, id, isActive, version: 1 });
        await outbox.add(tx, caller, 'requests.StatusCreated', id);
      });
      await unlessDuplicate(saving, nameTaken);
      return status(id);
    },

    async updateStatus({ id, ...request }, caller) {
      const { version, ...input } = parse(edit, request);
      const saving = db.transaction(async (tx) => {
        const stored = found((await loadStatuses(tx)).find(id), 'status');
        if (isFixed(stored) && input.isActive === 0) {
          throw invalid(
            'isActive',
            'Every case needs this status, so it stays active. You can rename it.',
          );
        }
        if (stored.meaning === 'SUBMITTED' && input.slaDays === 0) {
          throw invalid(
            'slaDays',
            'These days are the default response period, so enter at least 1.',
          );
        }
        const changes = changesTo(stored, input);
        if (!(await queries.updateStatus(tx, { ...stored, ...changes, version })))
          throw stale('status');
        await outbox.add(tx, caller, 'requests.StatusUpdated', id, {
          changedFields: Object.keys(changes),
        });
      });
      await unlessDuplicate(saving, nameTaken);
      return status(id);
    },

    async deleteStatus({ id }, caller) {
      await db.transaction(async (tx) => {
        await queries.holdStatus(tx, id);
        if (isFixed(found((await loadStatuses(tx)).find(id), 'status'))) {
          throw conflict(
            'Every case needs this status, so it cannot be deleted. You can rename it.',
          );
        }
        if ((await queries.statusesInUse(tx)).has(id)) {
          throw conflict(
            'Cases are in this status. Make it inactive, and delete it once they have moved on.',
          );
        }
        await queries.deleteStatus(tx, id);
        await outbox.add(tx, caller, 'requests.StatusDeleted', id);
      });
    },
  };
}
