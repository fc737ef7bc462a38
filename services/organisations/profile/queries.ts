import type { Scope } from '../../../platform/rpc/scope.ts';
import type { Db, OrganisationRow } from '../tables.ts';

export function findOwn(db: Db, scope: Scope): Promise<OrganisationRow | undefined> {
  return db
    .selectFrom('organisations')
    .selectAll()
    .where('id', '=', scope.organisationId)
    .executeTakeFirst();
}

export function findActiveByKey(db: Db, key: string): Promise<OrganisationRow | undefined> {
  return db
    .selectFrom('organisations')
    .selectAll()
    .where('requestPageKey', '=', key)
    .where('isActive', '=', 1)
    .executeTakeFirst();
}
