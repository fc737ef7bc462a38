import type { Db, KeyRow, Tx } from '../tables.ts';

export async function knownKeys(db: Db, kind: KeyRow['kind'], keys: string[]): Promise<string[]> {
  const rows = await db
    .selectFrom('messageKeys')
    .select('messageKey')
    .where('kind', '=', kind)
    .where('messageKey', 'in', keys)
    .execute();
  return rows.map((row) => row.messageKey);
}

export async function insertKeys(tx: Tx, rows: KeyRow[]): Promise<void> {
  await tx.insertInto('messageKeys').values(rows).execute();
}

/** When each of the oldest keys from before an instant was seen. */
export function oldestKeys(db: Db, before: string): Promise<{ seenAt: string }[]> {
  return db
    .selectFrom('messageKeys')
    .select('seenAt')
    .where('seenAt', '<', before)
    .orderBy('seenAt')
    .top(1000)
    .execute();
}

export async function deleteKeys(tx: Tx, seenBy: string): Promise<void> {
  await tx.deleteFrom('messageKeys').where('seenAt', '<=', seenBy).execute();
}
