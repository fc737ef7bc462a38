import { z } from 'zod';
import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import { invalid, type Problem } from '../../../platform/errors.ts';
import { email, parse } from '../../../platform/input.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { AuthService } from '../../../protos/generated/identity.ts';
import { typedCode } from '../codes.ts';
import { RESET_LINKS, spendAllowance } from '../mail/allowance.ts';
import { ownAccount } from '../profile/own-account.ts';
import type { Context, Tx, UserRow } from '../tables.ts';
import { claimantOf, forgive } from '../throttle/attempts.ts';
import { findByUsername, holdAccount } from '../users/account-queries.ts';
import { hashPassword, verifyPassword } from './hashing.ts';
import { withPassword } from './recheck.ts';
import { replacePassword } from './replace.ts';
import { resetLinksOf } from './reset-links.ts';
import { checkStrength, normalisePassword, typedPassword } from './rules.ts';

type PasswordHandlers = Pick<
  Handlers<typeof AuthService>,
  'changePassword' | 'forgetPassword' | 'resetPassword'
>;

const change = z.object({
  currentPassword: typedPassword,
  newPassword: z.string(),
  code: typedCode,
});
const forgetting = z.object({ email });

function unchanged(): Problem {
  return invalid('newPassword', 'Choose a password that differs from your current one.');
}

function deadLink(): Problem {
  return invalid('token', 'This link has expired or has already been used. Ask for a new one.');
}

export function passwordHandlers(context: Context): PasswordHandlers {
  const { db, outbox, keyring, clock, realm } = context;
  const resetLinks = resetLinksOf(context);

  function store(user: UserRow, password: string, keepSessionId?: string): Promise<string> {
    return realm ? realm.setPassword(user, password, keepSessionId) : hashPassword(password);
  }

  return {
    async changePassword(request, caller) {
      const { currentPassword: password, newPassword, code } = parse(change, request);
      const user = await ownAccount(db, caller);
      checkStrength('newPassword', newPassword, user.username);
      if (normalisePassword(newPassword) === normalisePassword(password)) throw unchanged();

      const keepSessionId = caller.sessionId;
      const recheck = { user, caller, password, code, field: 'currentPassword' };
      // Keycloak takes the new password at once, so the old one must have passed before that.
      if (realm) await withPassword(context, recheck, async () => {});
      const passwordHash = await store(user, newPassword, keepSessionId);
      const replace = (tx: Tx): Promise<void> =>
        replacePassword(tx, outbox, user, { passwordHash, how: 'BY_USER', keepSessionId });
      await (realm ? db.transaction(replace) : withPassword(context, recheck, replace));
      await realm?.follow(user.id);
    },

    // Any address costs one write and no other call, so timing tells nobody who has an account.
    async forgetPassword(request) {
      const input = parse(forgetting, request);
      const mailbox = `reset ${(await keyring.vaultOf(PLATFORM)).hash(input.email)}`;
      await db.transaction(async (tx) => {
        const { waitSeconds } = await spendAllowance(tx, clock, RESET_LINKS, mailbox);
        const user = await findByUsername(tx, input.email);
        if (user?.isActive && !waitSeconds) await resetLinks.issue(tx, user, '');
      });
    },

    async resetPassword({ token, newPassword }, caller) {
      const user = await resetLinks.ownerOf(db, token.trim());
      if (!user) throw deadLink();
      checkStrength('newPassword', newPassword, user.username);
      if (await verifyPassword(newPassword, user.passwordHash)) throw unchanged();

      const passwordHash = await store(user, newPassword);
      const claimant = await claimantOf(context, user.username, caller);
      await db.transaction(async (tx) => {
        await forgive(tx, clock, claimant);
        // Of two calls with one link, the second finds that the password has changed. Keycloak
        // has taken the password by now, so there it is too late to refuse.
        if (!realm && !(await holdAccount(tx, user))) throw deadLink();
        await replacePassword(tx, outbox, user, { passwordHash, how: 'BY_RESET_LINK' });
      });
      await realm?.follow(user.id);
    },
  };
}
