import { z } from 'zod';
import { conflict, invalid, type Problem } from '../../../platform/errors.ts';
import { parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type { PasswordCheck, ProfileService } from '../../../protos/generated/identity.ts';
import { isSixDigits, typedCode } from '../codes.ts';
import { withPassword } from '../passwords/recheck.ts';
import { typedPassword } from '../passwords/rules.ts';
import { ownAccount } from '../profile/own-account.ts';
import type { Context, Tx } from '../tables.ts';
import { beginAttempt } from '../throttle/attempts.ts';
import * as queries from './queries.ts';
import { appStepOf, newRecoveryCodes } from './second-factor.ts';
import { enrolmentUri, newSecret } from './totp.ts';

type TwoStepHandlers = Pick<
  Handlers<typeof ProfileService>,
  'beginTwoStep' | 'confirmTwoStep' | 'renewRecoveryCodes' | 'disableTwoStep'
>;

const passwordCheck = z.object({ password: typedPassword });
const confirmation = z.object({
  code: typedCode.refine(isSixDigits, 'Enter the 6 digits that your authenticator app shows.'),
});

function alreadyOn(): Problem {
  return conflict('Two-step sign-in is already on. To move it to another app, turn it off first.');
}

function notBegun(): Problem {
  return conflict('This set-up of two-step sign-in is no longer open. Start it again.');
}

function askKeycloak(): Promise<never> {
  return Promise.reject(
    conflict('Keycloak keeps two-step sign-in here. Change it from your profile page.'),
  );
}

export const KEPT_BY_KEYCLOAK: TwoStepHandlers = {
  beginTwoStep: askKeycloak,
  confirmTwoStep: askKeycloak,
  renewRecoveryCodes: askKeycloak,
  disableTwoStep: askKeycloak,
};

export function twoStepHandlers(context: Context): TwoStepHandlers {
  const { db, outbox, keyring, clock } = context;

  /** Makes a change that needs the caller's password, and two-step sign-in to be on. */
  async function alter(
    request: PasswordCheck,
    caller: Caller,
    change: (tx: Tx) => Promise<void>,
  ): Promise<void> {
    const { password } = parse(passwordCheck, request);
    const user = await ownAccount(db, caller);
    if (!user.twoStepEnabled) throw conflict('Two-step sign-in is not on.');
    await withPassword(context, { user, caller, password, field: 'password' }, change);
  }

  return {
    async beginTwoStep(request, caller) {
      const { password } = parse(passwordCheck, request);
      const user = await ownAccount(db, caller);
      const secret = newSecret();
      const sealed = (await keyring.vaultOf(user.organisationId)).seal(secret, user.id);
      await withPassword(context, { user, caller, password, field: 'password' }, async (tx) => {
        if (!(await queries.offerSecret(tx, user.id, sealed))) throw alreadyOn();
      });
      return { secret, uri: enrolmentUri(secret, user.username) };
    },

    async confirmTwoStep(request, caller) {
      const { code } = parse(confirmation, request);
      const user = await ownAccount(db, caller);
      if (user.twoStepEnabled) throw alreadyOn();
      if (!user.twoStepSecret) throw notBegun();

      const attempt = await beginAttempt(context, user.username, caller);
      const vault = await keyring.vaultOf(user.organisationId);
      const step = appStepOf(vault, user, code, clock.now());
      const { codes, hashes } = newRecoveryCodes(vault, user.id);
      const confirmed = await attempt.settle(async (tx) => {
        if (step === undefined) return false;
        if (!(await queries.enable(tx, user, step))) throw notBegun();
        await queries.replaceRecoveryCodes(tx, user.id, hashes);
        await outbox.add(tx, caller, 'identity.TwoStepChanged', user.id, { enabled: true });
        return true;
      });
      if (confirmed) return { codes };
      throw invalid('code', 'That code is wrong. Check the time on your phone, and try the next.');
    },

    async renewRecoveryCodes(request, caller) {
      const vault = await keyring.vaultOf(caller.organisationId);
      const { codes, hashes } = newRecoveryCodes(vault, caller.userId);
      await alter(request, caller, async (tx) => {
        await queries.replaceRecoveryCodes(tx, caller.userId, hashes);
        await outbox.add(tx, caller, 'identity.RecoveryCodesRenewed', caller.userId);
      });
      return { codes };
    },

    disableTwoStep: (request, caller) =>
      alter(request, caller, async (tx) => {
        await queries.disable(tx, caller.userId);
        await outbox.add(tx, caller, 'identity.TwoStepChanged', caller.userId, { enabled: false });
      }),
  };
}
