import {
  changedRow,
  contains,
  pageOf,
  searchKey,
  type Page,
  type Paging,
} from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { ReplyTemplate } from '../../../protos/generated/requests.ts';
import type { Db, Tx } from '../tables.ts';

function templatesIn(db: Db, scope: Scope) {
  return db
    .selectFrom('replyTemplates')
    .select(['id', 'name', 'body', 'version'])
    .where('organisationId', '=', scope.organisationId);
}

export function listTemplates(
  db: Db,
  scope: Scope,
  filter: Paging & { search: string },
): Promise<Page<ReplyTemplate>> {
  return pageOf(
    templatesIn(db, scope).where(contains('searchKey', filter.search)).orderBy('searchKey'),
    filter,
  );
}

export function findTemplate(db: Db, scope: Scope, id: string): Promise<ReplyTemplate | undefined> {
  return templatesIn(db, scope).where('id', '=', id).executeTakeFirst();
}

export async function insertTemplates(
  tx: Tx,
  { organisationId }: Scope,
  templates: ReplyTemplate[],
): Promise<void> {
  const rows = templates.map((template) => ({
    ...template,
    organisationId,
    searchKey: searchKey(template.name),
  }));
  await tx.insertInto('replyTemplates').values(rows).execute();
}

export function updateTemplate(
  tx: Tx,
  scope: Scope,
  { id, name, body, version }: ReplyTemplate,
): Promise<boolean> {
  return changedRow(
    tx
      .updateTable('replyTemplates')
      .set({ name, searchKey: searchKey(name), body, version: version + 1 })
      .where('organisationId', '=', scope.organisationId)
      .where('id', '=', id)
      .where('version', '=', version),
  );
}

export async function deleteTemplate(tx: Tx, scope: Scope, id: string): Promise<boolean> {
  const { numDeletedRows } = await tx
    .deleteFrom('replyTemplates')
    .where('organisationId', '=', scope.organisationId)
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0n;
}
