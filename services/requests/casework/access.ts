import { notFound } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import { scopeOf } from '../../../platform/rpc/scope.ts';
import type { StoredFile } from '../../../protos/generated/platform.ts';
import type { Case, CaseId } from '../../../protos/generated/requests.ts';
import { changeCases, type Actor, type CaseFile } from '../cases/case-file.ts';
import { kindOf } from '../cases/kinds.ts';
import { authorise, type Action } from '../cases/policy.ts';
import { findCase } from '../cases/queries.ts';
import { presentCase } from '../cases/views.ts';
import type { Desk } from '../desk.ts';
import type { CaseRow } from '../tables.ts';

export function staffActor(caller: Caller): Actor {
  return { scope: scopeOf(caller), name: caller.name, timeZone: caller.timeZone };
}

export async function caseAt(
  desk: Desk,
  caller: Caller,
  { collection, id }: CaseId,
): Promise<CaseRow> {
  const row = await findCase(desk.db, scopeOf(caller), id);
  if (row?.kind !== kindOf(collection)) throw notFound('case');
  return row;
}

/** Checks that the caller may, takes any attachments, makes the change and gives the case. */
export async function workOn(
  desk: Desk,
  caller: Caller,
  { action, fileIds = [], ...target }: CaseId & { action: Action; fileIds?: string[] },
  change: (file: CaseFile, attachments: StoredFile[]) => Promise<void>,
): Promise<Case> {
  const actor = staffActor(caller);
  authorise(caller, action, await caseAt(desk, caller, target));
  const attachments = await desk.claimFiles(actor.scope, fileIds, target.id);
  await changeCases(desk, actor, [target.id], async (file) => {
    // Again, now that the case is locked.
    authorise(caller, action, file.row);
    await change(file, attachments);
  });
  return presentCase(desk, caller, target.id);
}
