/** Reading, assigning, closing, reopening and deleting a case. */
import { z } from 'zod';
import { found, invalid, notFound } from '../../../platform/errors.ts';
import { MAX_PAGE_SIZE, optionalProse, parse, prose, version } from '../../../platform/input.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { Colleague } from '../../../protos/generated/identity.ts';
import { outcomeValues, type CaseService } from '../../../protos/generated/requests.ts';
import { changeCases } from '../cases/case-file.ts';
import { fileIds, MAX_MESSAGE } from '../cases/input.ts';
import { kindOf, referenceOf } from '../cases/kinds.ts';
import { authorise } from '../cases/policy.ts';
import { deleteCase, entriesOf, lockCase } from '../cases/queries.ts';
import { openEntry, openRequester } from '../cases/sealed.ts';
import { activeColleague, assign } from '../cases/steps.ts';
import { presentCase } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import { deleteTerms } from '../search/queries.ts';
import { termsOf } from '../search/terms.ts';
import { caseAt, staffActor, workOn } from './access.ts';
import { changeStatus, reopen } from './lifecycle.ts';

const edit = z.object({
  version,
  outcome: z.enum(outcomeValues).optional(),
  closureComment: optionalProse('the closing message', MAX_MESSAGE),
  fileIds,
});
const assignment = z.object({
  ids: z
    .array(z.string())
    .min(1, 'Choose at least one case.')
    .max(MAX_PAGE_SIZE, `Assign at most ${MAX_PAGE_SIZE} cases at a time.`),
});
const reopening = z.object({ version, reason: prose('the reason for reopening', 2000) });

function chosenAssignee(colleagues: Colleague[], id: string): Colleague {
  const assignee = activeColleague(colleagues, id);
  if (!assignee) throw invalid('assigneeId', 'Choose an active colleague.');
  return assignee;
}

type Casework = 'getCase' | 'updateCase' | 'assignCases' | 'reopenCase' | 'deleteCase';

export function caseworkHandlers(desk: Desk): Pick<Handlers<typeof CaseService>, Casework> {
  const { db, outbox } = desk;

  return {
    async getCase(request, caller) {
      const { id } = await caseAt(desk, caller, request);
      await db.transaction((tx) => outbox.add(tx, caller, 'requests.CaseViewed', id));
      return presentCase(desk, caller, id);
    },

    async updateCase(request, caller) {
      const { version, fileIds, ...closing } = parse(edit, request);
      const { assigneeId, statusId } = request;
      const colleagues = assigneeId === undefined ? [] : await desk.colleagues(scopeOf(caller));
      return workOn(
        desk,
        caller,
        { ...request, fileIds, action: 'changeStatus' },
        async (file, files) => {
          file.requireVersion(version);
          if (assigneeId !== undefined && assigneeId !== file.row.assigneeId) {
            authorise(caller, 'assign', file.row);
            await assign(file, chosenAssignee(colleagues, assigneeId), colleagues);
          }
          await changeStatus(file, statusId ?? file.row.statusId, { ...closing, files });
        },
      );
    },

    async assignCases(request, caller) {
      const actor = staffActor(caller);
      const { ids } = parse(assignment, request);
      const colleagues = await desk.colleagues(actor.scope);
      const assigned = await changeCases(desk, actor, ids, async (file) => {
        if (file.row.kind !== kindOf(request.collection)) throw notFound('case');
        if (!file.row.isOpen)
          throw invalid('ids', `${referenceOf(file.row)} is closed. Leave it out.`);
        await assign(file, chosenAssignee(colleagues, request.assigneeId), colleagues);
      });
      return { assigned };
    },

    async reopenCase(request, caller) {
      const { version, reason } = parse(reopening, request);
      const colleagues = await desk.colleagues(scopeOf(caller));
      return workOn(desk, caller, { ...request, action: 'reopen' }, async (file) => {
        file.requireVersion(version);
        await reopen(file, reason);
        if (activeColleague(colleagues, file.row.assigneeId)) return;
        await assign(file, chosenAssignee(colleagues, caller.userId), colleagues);
      });
    },

    async deleteCase(request, caller) {
      const scope = scopeOf(caller);
      const { id } = await caseAt(desk, caller, request);
      const vault = await desk.keyring.vaultOf(scope.organisationId);
      await db.transaction(async (tx) => {
        const row = found(await lockCase(tx, scope, id), 'case');
        authorise(caller, 'delete', row);
        const history = (await entriesOf(tx, [row])).map((entry) => openEntry(vault, entry));
        await deleteTerms(
          tx,
          row,
          termsOf(vault, openRequester(vault, row), history[0]?.identifiers ?? []),
        );
        await deleteCase(tx, row);
        await outbox.add(tx, scope, 'requests.CaseDeleted', id, {
          reference: referenceOf(row),
          fileIds: history.flatMap(({ files }) => files.map((file) => file.id)),
        });
      });
    },
  };
}
