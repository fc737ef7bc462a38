import type { Db, MailRow, Tx } from '../tables.ts';

/** Takes up to 200. */
export async function insertMails(tx: Tx, rows: MailRow[]): Promise<void> {
  await tx.insertInto('mails').values(rows).execute();
}

export function dueMails(db: Db, now: string, count: number): Promise<MailRow[]> {
  return db
    .selectFrom('mails')
    .selectAll()
    .where((eb) => eb('retryAt', 'is', null).or('retryAt', '<=', now))
    .orderBy('lane')
    .orderBy('id')
    .top(count)
    .execute();
}

export async function deleteMails(tx: Tx, ids: string[]): Promise<void> {
  if (ids.length > 0) await tx.deleteFrom('mails').where('id', 'in', ids).execute();
}

export async function deferMail(tx: Tx, mail: MailRow, retryAt: string): Promise<void> {
  await tx
    .updateTable('mails')
    .set({ deferrals: mail.deferrals + 1, retryAt })
    .where('id', '=', mail.id)
    .execute();
}
