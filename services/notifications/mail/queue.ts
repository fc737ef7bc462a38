import { z } from 'zod';
import { instant } from '../../../platform/clock.ts';
import { newId } from '../../../platform/ids.ts';
import { parse } from '../../../platform/input.ts';
import { tracePoint } from '../../../platform/telemetry/spans.ts';
import type { SendEmailsRequest } from '../../../protos/generated/notifications.ts';
import { messageKey, oneCallOf, storeOnce } from '../keys/once.ts';
import type { Context, MailRow } from '../tables.ts';
import { letterInput, type Letter } from './letter.ts';
import { insertMails } from './queries.ts';

const sending = z.object({
  emails: oneCallOf(
    letterInput.extend({
      key: messageKey,
      organisationId: z.string().max(36, 'That is not the id of an organisation.'),
      expiresAt: z.iso
        .datetime({ offset: true, error: 'Give the expiry as an ISO 8601 instant.' })
        .transform((text) => new Date(text).toISOString())
        .optional(),
    }),
  ),
});

/** The row that queues a letter. It uses the keyring, so it comes before the transaction. */
export async function sealedMail(
  { keyring, clock }: Context,
  organisationId: string,
  letter: Letter,
  expiresAt?: string,
): Promise<MailRow> {
  const id = newId();
  const vault = await keyring.vaultOf(organisationId);
  return {
    id,
    organisationId,
    lane: expiresAt ? 0 : 1,
    createdAt: instant(clock),
    expiresAt: expiresAt ?? null,
    deferrals: 0,
    retryAt: null,
    sealed: vault.seal({ ...letter, trace: letter.trace ?? tracePoint() }, id),
  };
}

export async function sendEmails(context: Context, request: SendEmailsRequest): Promise<void> {
  const mails: { key: string; row: MailRow }[] = [];
  for (const { key, organisationId, expiresAt, ...letter } of parse(sending, request).emails) {
    mails.push({ key, row: await sealedMail(context, organisationId, letter, expiresAt) });
  }
  await storeOnce(context, 'mail', mails, async (tx, fresh) => {
    const rows = fresh.map((mail) => mail.row);
    await insertMails(tx, rows);
  });
}
