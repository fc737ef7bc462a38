import type { Outbox } from '../../../platform/events/outbox.ts';
import type { PasswordChange } from '../../../protos/generated/identity.ts';
import { deleteSessionsOf } from '../sessions/queries.ts';
import type { Tx, UserRow } from '../tables.ts';
import { deleteResetLinks, setPassword } from './queries.ts';

interface Replacement {
  passwordHash: string;
  how: PasswordChange;
  keepSessionId?: string;
}

/** Whatever the old password let anyone obtain ends with it. */
export async function replacePassword(
  tx: Tx,
  outbox: Outbox,
  { id, organisationId }: UserRow,
  { passwordHash, how, keepSessionId }: Replacement,
): Promise<void> {
  const byOperator = how === 'BY_OPERATOR';
  await setPassword(tx, id, passwordHash, byOperator);
  await deleteSessionsOf(tx, id, keepSessionId);
  await deleteResetLinks(tx, id);
  const origin = { organisationId, userId: byOperator ? '' : id };
  await outbox.add(tx, origin, 'identity.PasswordChanged', id, { how });
}
