import { unauthenticated } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Db, UserRow } from '../tables.ts';
import { findAccount } from '../users/account-queries.ts';

/** A gateway trusts a session for a moment after its user has gone, so this checks again. */
export async function ownAccount(db: Db, caller: Caller): Promise<UserRow> {
  const user = await findAccount(db, caller.userId);
  if (!user?.isActive) throw unauthenticated();
  return user;
}
