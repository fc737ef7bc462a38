import type { Tx } from '../tables.ts';

const EXPIRING = [
  'sessions',
  'resetLinks',
  'failureStreaks',
  'familiarSources',
  'requesterCodes',
  'requesterSessions',
  'recentMail',
  'allowances',
] as const;

export async function deleteExpired(tx: Tx, now: string): Promise<void> {
  for (const table of EXPIRING) await tx.deleteFrom(table).where('expiresAt', '<=', now).execute();
}
