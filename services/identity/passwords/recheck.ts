import { invalid } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Context, Tx, UserRow } from '../tables.ts';
import { beginAttempt } from '../throttle/attempts.ts';
import { holdAccount } from '../users/account-queries.ts';
import { verifyPassword } from './hashing.ts';

interface Recheck {
  user: UserRow;
  caller: Caller;
  password: string;
  /** Keycloak checks no password without it, if the user has an authenticator app. */
  code?: string;
  /** Where a wrong password is reported. It is no 401, because the session is still good. */
  field: string;
}

/** Makes a change for a signed-in user who has typed their password again. */
export async function withPassword(
  context: Context,
  { user, caller, password, code = '', field }: Recheck,
  change: (tx: Tx) => Promise<void>,
): Promise<void> {
  const attempt = await beginAttempt(context, user.username, caller);
  const matches = await (context.realm?.recheck(user, password, code) ??
    verifyPassword(password, user.passwordHash));
  const passed = await attempt.settle(async (tx) => {
    if (!matches || !(await holdAccount(tx, user))) return false;
    await change(tx);
    return true;
  });
  if (passed) return;
  const orCode = context.realm && user.twoStepEnabled ? ', or the code is missing or used' : '';
  throw invalid(field, `That is not your current password${orCode}.`);
}
