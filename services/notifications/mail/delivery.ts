/** Empties the queue into the transport. A mail leaves the queue only after it has gone. */
import { instant, MINUTE, SECOND } from '../../../platform/clock.ts';
import type { Vault } from '../../../platform/crypto/vault.ts';
import { SpanKind, traced } from '../../../platform/telemetry/spans.ts';
import type { Context, MailRow } from '../tables.ts';
import type { Outcome, OutgoingMail, Transport } from '../transports/transport.ts';
import type { Letter } from './letter.ts';
import { compose } from './mime.ts';
import * as queries from './queries.ts';

const BATCH = 100;
/** No send starts later than this into a run. With the transport's own limit, that fits a lease. */
const STARTING_TIME = 4 * SECOND;
const LONGEST_DEFERRAL = 10 * MINUTE;
/** About five days, which is how long mail servers themselves keep trying. */
const MAX_DEFERRALS = 720;

interface Attempt extends Outcome {
  mail: MailRow;
}

async function attempt(
  context: Context,
  transport: Transport,
  mail: MailRow,
  vault: Vault,
): Promise<Outcome> {
  if (mail.expiresAt && mail.expiresAt <= instant(context.clock)) {
    return { result: 'dropped', reason: 'it expired unsent' };
  }
  let letter: Letter;
  let outgoing: OutgoingMail;
  try {
    letter = vault.open<Letter>(mail.sealed, mail.id);
    outgoing = compose(mail, letter, context.settings.COMPLYARK_MAIL_FROM);
  } catch {
    return { result: 'dropped', reason: 'its stored content is damaged' };
  }
  const span = {
    name: 'send email',
    kind: SpanKind.CLIENT,
    parent: letter.trace,
    attributes: { 'complyark.mail.id': mail.id },
  };
  return traced(span, () => transport.send(outgoing));
}

/** Works through the mails in order until time is up or the transport is found to be down. */
async function attemptAll(
  context: Context,
  transport: Transport,
  mails: MailRow[],
  stopping: AbortSignal,
): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  // Keys are fetched first, so that nothing can throw between a send and its record.
  const withVaults = await Promise.all(
    mails.map(async (mail) => ({
      mail,
      vault: await context.keyring.vaultOf(mail.organisationId),
    })),
  );
  const waiting = withVaults.values();
  let stopAt = performance.now() + STARTING_TIME;

  async function work(): Promise<void> {
    for (const { mail, vault } of waiting) {
      const outcome = await attempt(context, transport, mail, vault);
      attempts.push({ ...outcome, mail });
      if (outcome.result === 'down') stopAt = 0;
      if (stopping.aborted || performance.now() > stopAt) return;
    }
  }

  await Promise.all(Array.from({ length: transport.atOnce }, work));
  return attempts;
}

async function record({ db, clock, log }: Context, attempts: Attempt[]): Promise<void> {
  const finished: string[] = [];
  const deferred: MailRow[] = [];
  for (const { mail, result, reason } of attempts) {
    const waits = result !== 'sent' && result !== 'dropped' && mail.deferrals < MAX_DEFERRALS;
    if (waits) deferred.push(mail);
    else finished.push(mail.id);
    if (result === 'sent') continue;
    const ids = { mailId: mail.id, organisationId: mail.organisationId };
    log.warn({ ...ids, reason }, waits ? 'mail will be tried again' : 'mail was given up');
  }

  await db.transaction(async (tx) => {
    await queries.deleteMails(tx, finished);
    for (const mail of deferred) {
      const wait = Math.min(5 * SECOND * 2 ** mail.deferrals, LONGEST_DEFERRAL);
      await queries.deferMail(tx, mail, instant(clock, wait));
    }
  });
}

/** Sends one batch. While the transport is down it throws, and the job's back-off does the rest. */
export async function deliverMail(
  context: Context,
  transport: Transport,
  stopping: AbortSignal,
): Promise<boolean> {
  const mails = await queries.dueMails(context.db, instant(context.clock), BATCH);
  if (mails.length === 0) return false;
  const attempts = await attemptAll(context, transport, mails, stopping);

  // If other mail got through, the fault may lie with this mail, so it waits on its own.
  const isUp = attempts.some(({ result }) => result === 'sent');
  const outage = isUp ? undefined : attempts.find(({ result }) => result === 'down');
  const settled = attempts.filter(({ result }) => isUp || result !== 'down');
  if (settled.length > 0) await record(context, settled);
  if (outage) throw new Error(`Mail is waiting, because ${outage.reason}.`);
  // Under a steady stream, waiting to be woken makes for fuller batches and fewer commits.
  return mails.length === BATCH || attempts.length < mails.length;
}
