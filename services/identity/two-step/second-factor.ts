/** The codes that stand beside a password: from an authenticator app, or kept for losing it. */
import type { Vault } from '../../../platform/crypto/vault.ts';
import { isSixDigits, normaliseCode, readableCode } from '../codes.ts';
import type { Tx, UserRow } from '../tables.ts';
import * as queries from './queries.ts';
import { stepOf } from './totp.ts';

const RECOVERY_CODES = 10;

function recoveryHash(vault: Vault, userId: string, code: string): string {
  return vault.hash(`recovery ${userId} ${normaliseCode(code)}`);
}

export function newRecoveryCodes(
  vault: Vault,
  userId: string,
): { codes: string[]; hashes: string[] } {
  const codes = Array.from({ length: RECOVERY_CODES }, () => readableCode(3));
  return { codes, hashes: codes.map((code) => recoveryHash(vault, userId, code)) };
}

/** The time step at which the user's app shows this code, if that is about now. */
export function appStepOf(
  vault: Vault,
  user: UserRow,
  code: string,
  now: Date,
): number | undefined {
  if (!user.twoStepSecret || !isSixDigits(code)) return undefined;
  return stepOf(code, vault.open<string>(user.twoStepSecret, user.id), now);
}

/** Whether a code of either kind is good. It is never good again. */
export function spendCode(
  tx: Tx,
  vault: Vault,
  user: UserRow,
  code: string,
  now: Date,
): Promise<boolean> {
  const step = appStepOf(vault, user, code, now);
  return step === undefined
    ? queries.spendRecoveryCode(tx, user.id, recoveryHash(vault, user.id, code))
    : queries.spendStep(tx, user.id, step);
}
