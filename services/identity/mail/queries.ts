import type { Db, Tables, Tx } from '../tables.ts';

/** When the mailbox was written to, oldest first. */
export async function recentSends(db: Db, mailbox: string, now: string): Promise<number[]> {
  const rows = await db
    .selectFrom('recentMail')
    .select('sentAt')
    .where('mailbox', '=', mailbox)
    .where('expiresAt', '>', now)
    .orderBy('sentAt')
    .execute();
  return rows.map((row) => Date.parse(row.sentAt));
}

export async function insertSend(tx: Tx, send: Tables['recentMail']): Promise<void> {
  await tx.insertInto('recentMail').values(send).execute();
}

export async function deleteSend(tx: Tx, mailbox: string, id: string): Promise<void> {
  await tx.deleteFrom('recentMail').where('mailbox', '=', mailbox).where('id', '=', id).execute();
}
