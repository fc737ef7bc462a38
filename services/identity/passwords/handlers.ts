import { z } from 'zod';
import { PLATFORM } from '../../../platform/crypto/keyring.ts';
import { invalid, type Problem } from '../../../platform/errors.ts';
import { email, parse } from '../../../platform/input.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { AuthService } from '../../../protos/generated/identity.ts';
import { RESET_LINKS, spendAllowance } from '../mail/allowance.ts';
import { ownAccount } from '../profile/own-account.ts';
import type { Context } from '../tables.ts';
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

const change = z.object({ currentPassword: typedPassword, newPassword: z.string() });
const forgetting = z.object({ email });

function unchanged(): Problem {
  return invalid('newPassword', 'Choose a password that differs from your current one.');
}

function deadLink(): Problem {
  return invalid('token', 'This link has expired or has already been used. Ask for a new one.');
}

export function passwordHandlers(context: Context): PasswordHandlers {
  const { db, outbox, keyring, clock } = context;
  const resetLinks = resetLinksOf(context);

  return {
    async changePassword(request, caller) {
      const { currentPassword: password, newPassword } = parse(change, request);
      const user = await ownAccount(db, caller);
      checkStrength('newPassword', newPassword, user.username);
      if (normalisePassword(newPassword) === normalisePassword(password)) throw unchanged();

      const passwordHash = await hashPassword(newPassword);
      await withPassword(context, { user, caller, password, field: 'currentPassword' }, (tx) =>
        replacePassword(tx, outbox, user, {
          passwordHash,
          how: 'BY_USER',
          keepSessionId: caller.sessionId,
        }),
      );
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

      const passwordHash = await hashPassword(newPassword);
      const claimant = await claimantOf(context, user.username, caller);
      await db.transaction(async (tx) => {
        await forgive(tx, clock, claimant);
        // Of two calls with one link, the second finds that the password has changed.
        if (!(await holdAccount(tx, user))) throw deadLink();
        await replacePassword(tx, outbox, user, { passwordHash, how: 'BY_RESET_LINK' });
      });
    },
  };
}
