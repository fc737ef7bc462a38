/** The codes with which a data principal shows one organisation that an address is theirs. */
import { instant, MINUTE } from '../../../platform/clock.ts';
import type { Vault } from '../../../platform/crypto/vault.ts';
import { invalid, rateLimited, type Problem } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { trustedScope } from '../../../platform/rpc/scope.ts';
import { DeliveryService } from '../../../protos/generated/notifications.ts';
import type { OrganisationProfile } from '../../../protos/generated/organisations.ts';
import { sixDigitCode } from '../codes.ts';
import { REQUESTER_CODES, spendAllowance } from '../mail/allowance.ts';
import type { Context, Tx } from '../tables.ts';
import { takeTurn } from '../turns/queries.ts';
import { CODE_MINUTES, codeMail } from './code-mail.ts';
import * as queries from './queries.ts';

const TRIES = 5;

export interface Addressee {
  organisation: OrganisationProfile;
  vault: Vault;
  email: string;
}

export interface EmailedCodes {
  send(addressee: Addressee): Promise<void>;
  /** Uses the code up and runs `grant` in the same transaction, or counts a try and refuses. */
  redeem(addressee: Addressee, code: string, grant: (tx: Tx) => Promise<void>): Promise<void>;
}

function hashesOf({ vault, email }: Addressee, code: string) {
  const emailHash = vault.hash(email);
  return { emailHash, codeHash: vault.hash(`${email} ${code}`), mailbox: `code ${emailHash}` };
}

function tooSoon(waitSeconds: number): Problem {
  const { perHour, gapSeconds } = REQUESTER_CODES;
  const reason =
    waitSeconds > gapSeconds
      ? `An address can be sent ${perHour} codes an hour.`
      : 'A code has just been sent to this address.';
  return rateLimited(reason, waitSeconds);
}

function wrongCodeAdvice(triesLeft: number): string {
  if (triesLeft === 0)
    return `That code is wrong, and all ${TRIES} tries are used. Ask for a new code.`;
  const tries = triesLeft === 1 ? '1 more try' : `${triesLeft} more tries`;
  return `That code is wrong. Check the newest email from us. You have ${tries}.`;
}

export function emailedCodesOf({ db, clock, connect }: Context): EmailedCodes {
  const delivery = connect(DeliveryService);

  return {
    async send(addressee) {
      const { organisation, email } = addressee;
      const code = sixDigitCode();
      const { mailbox, ...hashes } = hashesOf(addressee, code);
      const spending = await db.transaction((tx) =>
        spendAllowance(tx, clock, REQUESTER_CODES, mailbox),
      );
      if (spending.waitSeconds) throw tooSoon(spending.waitSeconds);

      // The mail comes first: if it fails, the earlier code and the allowance are as they were.
      const expiresAt = instant(clock, CODE_MINUTES * MINUTE);
      const mail = { ...codeMail(organisation, code), key: newId(), to: email, expiresAt };
      try {
        await delivery.sendEmails({ emails: [mail] });
      } catch (error) {
        await db.transaction(spending.refund);
        throw error;
      }
      await db.transaction(async (tx) => {
        await takeTurn(tx, mailbox);
        const organisationId = organisation.id;
        await queries.saveCode(tx, { ...hashes, organisationId, triesLeft: TRIES, expiresAt });
      });
    },

    async redeem(addressee, code, grant) {
      const { mailbox, emailHash, codeHash } = hashesOf(addressee, code);
      const scope = trustedScope(addressee.organisation.id);
      // The refusal is returned and not thrown, so that the spent try is committed.
      const refusal = await db.transaction(async (tx) => {
        await takeTurn(tx, mailbox);
        const stored = await queries.findCode(tx, scope, emailHash, instant(clock));
        if (!stored?.triesLeft) return 'That code has expired or been used up. Ask for a new code.';
        if (stored.codeHash !== codeHash) {
          const triesLeft = stored.triesLeft - 1;
          await queries.saveCode(tx, { ...stored, triesLeft });
          return wrongCodeAdvice(triesLeft);
        }
        await queries.deleteCode(tx, stored);
        await grant(tx);
        return undefined;
      });
      if (refusal) throw invalid('code', refusal);
    },
  };
}
