import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, RequesterCodeRow, RequesterSessionRow, Tx } from '../tables.ts';

export function findCode(
  db: Db,
  scope: Scope,
  emailHash: string,
  now: string,
): Promise<RequesterCodeRow | undefined> {
  return db
    .selectFrom('requesterCodes')
    .selectAll()
    .where('organisationId', '=', scope.organisationId)
    .where('emailHash', '=', emailHash)
    .where('expiresAt', '>', now)
    .executeTakeFirst();
}

/** Replaces any earlier code for the address. */
export async function saveCode(tx: Tx, code: RequesterCodeRow): Promise<void> {
  await deleteCode(tx, code);
  await tx.insertInto('requesterCodes').values(code).execute();
}

export async function deleteCode(tx: Tx, code: RequesterCodeRow): Promise<void> {
  await tx
    .deleteFrom('requesterCodes')
    .where('organisationId', '=', code.organisationId)
    .where('emailHash', '=', code.emailHash)
    .execute();
}

export async function insertRequesterSession(tx: Tx, session: RequesterSessionRow): Promise<void> {
  await tx.insertInto('requesterSessions').values(session).execute();
}

export function findRequesterSession(
  db: Db,
  scope: Scope,
  id: string,
  now: string,
): Promise<RequesterSessionRow | undefined> {
  return db
    .selectFrom('requesterSessions')
    .selectAll()
    .where('organisationId', '=', scope.organisationId)
    .where('id', '=', id)
    .where('expiresAt', '>', now)
    .executeTakeFirst();
}

export async function deleteRequesterSession(tx: Tx, scope: Scope, id: string): Promise<void> {
  await tx
    .deleteFrom('requesterSessions')
    .where('organisationId', '=', scope.organisationId)
    .where('id', '=', id)
    .execute();
}
