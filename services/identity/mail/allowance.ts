/** Keeps us from being used to flood somebody's mailbox. */
import { HOUR, instant, SECOND, type Clock } from '../../../platform/clock.ts';
import { newId } from '../../../platform/ids.ts';
import type { Tx } from '../tables.ts';
import { takeTurn } from '../turns/queries.ts';
import * as queries from './queries.ts';

export interface Allowance {
  /** In any sixty minutes. */
  perHour: number;
  gapSeconds: number;
}

export const REQUESTER_CODES: Allowance = { perHour: 10, gapSeconds: 30 };
export const RESET_LINKS: Allowance = { perHour: 5, gapSeconds: 0 };

export interface Spending {
  /** Above 0, nothing may be sent yet. */
  waitSeconds: number;
  /** For a mail that could not be sent after all. */
  refund(tx: Tx): Promise<void>;
}

/** `sends` are the times of earlier mails in milliseconds, oldest first. */
export function secondsUntilNext(sends: number[], allowance: Allowance, now: number): number {
  const { perHour, gapSeconds } = allowance;
  const afterGap = gapSeconds ? (sends.at(-1) ?? -Infinity) + gapSeconds * SECOND : now;
  const afterHour = (sends.at(-perHour) ?? -Infinity) + HOUR;
  return Math.ceil((Math.max(now, afterGap, afterHour) - now) / SECOND);
}

/** `mailbox` names the kind of mail and its recipient, by an id or a keyed hash. */
export async function spendAllowance(
  tx: Tx,
  clock: Clock,
  allowance: Allowance,
  mailbox: string,
): Promise<Spending> {
  await takeTurn(tx, mailbox);
  const id = newId();
  const sentAt = instant(clock);
  const sends = await queries.recentSends(tx, mailbox, sentAt);
  const waitSeconds = secondsUntilNext(sends, allowance, Date.parse(sentAt));
  if (waitSeconds === 0) {
    await queries.insertSend(tx, { mailbox, id, sentAt, expiresAt: instant(clock, HOUR) });
  }
  return { waitSeconds, refund: (later) => queries.deleteSend(later, mailbox, id) };
}
