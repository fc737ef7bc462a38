import { changedRow } from '../../../platform/database/queries.ts';
import type { Scope } from '../../../platform/rpc/scope.ts';
import type { DeskSettings } from '../../../protos/generated/requests.ts';
import type { Db, Tx } from '../tables.ts';

export type OwnSettings = Pick<
  DeskSettings,
  'requestPeriod' | 'grievancePeriod' | 'identifiers' | 'version'
>;

/** An organisation has no row until its first save. */
const UNSAVED: OwnSettings = { identifiers: [], version: 1 };

export async function readSettings(db: Db, scope: Scope): Promise<OwnSettings> {
  const row = await db
    .selectFrom('deskSettings')
    .select(['settings', 'version'])
    .where('organisationId', '=', scope.organisationId)
    .executeTakeFirst();
  return row ? { ...(JSON.parse(row.settings) as OwnSettings), version: row.version } : UNSAVED;
}

/** A stale first save is a duplicate key, and any other resolves to false. */
export async function saveSettings(
  tx: Tx,
  scope: Scope,
  { version, ...settings }: OwnSettings,
): Promise<boolean> {
  const { organisationId } = scope;
  const row = { settings: JSON.stringify(settings), version: version + 1 };
  if (version === UNSAVED.version) {
    await tx
      .insertInto('deskSettings')
      .values({ organisationId, ...row })
      .execute();
    return true;
  }
  return changedRow(
    tx
      .updateTable('deskSettings')
      .set(row)
      .where('organisationId', '=', organisationId)
      .where('version', '=', version),
  );
}
