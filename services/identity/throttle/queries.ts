import type { ExpressionBuilder, ExpressionWrapper, SqlBool } from 'kysely';
import type { Claimant, Db, StreakRow, Tables, Tx } from '../tables.ts';

type Table = 'failureStreaks' | 'familiarSources';

function matching({ usernameHash, source }: Claimant) {
  return (eb: ExpressionBuilder<Tables, Table>): ExpressionWrapper<Tables, Table, SqlBool> =>
    eb.and({ usernameHash, source });
}

export function findStreak(
  db: Db,
  claimant: Claimant,
  now: string,
): Promise<StreakRow | undefined> {
  return db
    .selectFrom('failureStreaks')
    .selectAll()
    .where(matching(claimant))
    .where('expiresAt', '>', now)
    .executeTakeFirst();
}

export async function saveStreak(tx: Tx, streak: StreakRow): Promise<void> {
  await deleteStreak(tx, streak);
  await tx.insertInto('failureStreaks').values(streak).execute();
}

export async function deleteStreak(tx: Tx, claimant: Claimant): Promise<void> {
  await tx.deleteFrom('failureStreaks').where(matching(claimant)).execute();
}

export async function deleteStreaksOf(tx: Tx, usernameHash: string): Promise<void> {
  await tx.deleteFrom('failureStreaks').where('usernameHash', '=', usernameHash).execute();
}

export async function isFamiliar(db: Db, claimant: Claimant, now: string): Promise<boolean> {
  const row = await db
    .selectFrom('familiarSources')
    .select('source')
    .where(matching(claimant))
    .where('expiresAt', '>', now)
    .executeTakeFirst();
  return row !== undefined;
}

export async function saveFamiliar(tx: Tx, claimant: Claimant, expiresAt: string): Promise<void> {
  await tx.deleteFrom('familiarSources').where(matching(claimant)).execute();
  await tx
    .insertInto('familiarSources')
    .values({ ...claimant, expiresAt })
    .execute();
}
