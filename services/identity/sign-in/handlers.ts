import { z } from 'zod';
import { Problem, unauthenticated } from '../../../platform/errors.ts';
import { normaliseEmail, parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type {
  AuthService,
  Credentials,
  StartedSession,
} from '../../../protos/generated/identity.ts';
import { typedCode } from '../codes.ts';
import type { Proof } from '../keycloak/proof.ts';
import { organisationsOf } from '../organisations.ts';
import { verifyPassword } from '../passwords/hashing.ts';
import { typedPassword } from '../passwords/rules.ts';
import { endOwnSession } from '../sessions/handlers.ts';
import { sessionOpener } from '../sessions/opening.ts';
import type { Context, SessionRow, Tx, UserRow } from '../tables.ts';
import { beginAttempt, type Attempt } from '../throttle/attempts.ts';
import { spendCode } from '../two-step/second-factor.ts';
import { findByUsername, holdAccount } from '../users/account-queries.ts';

type SignInHandlers = Pick<
  Handlers<typeof AuthService>,
  'getSignInMethod' | 'issueToken' | 'signIn' | 'signOut'
>;

const credentials = z.object({
  username: z
    .string()
    .overwrite(normaliseEmail)
    .min(1, 'Enter your email address or username.')
    .max(254, 'An email address is 254 characters or fewer.'),
  password: typedPassword,
  code: typedCode,
});

/** The one answer for an unknown name, a wrong password, and an inactive user or organisation. */
function refused({ realm }: Context): Problem {
  // Keycloak does not say when only the code is missing.
  const advice = realm ? ' If two-step sign-in is on, send its code as well.' : '';
  return unauthenticated(`Those sign-in details are not right. Check them and try again.${advice}`);
}

function codeNeeded(): Problem {
  return new Problem('CODE_REQUIRED', 'Enter the code from your authenticator app.');
}

function wrongCode(): Problem {
  const message = 'That code is wrong or has been used. Enter the next one, or a recovery code.';
  return new Problem('CODE_REQUIRED', message, { fields: [{ field: 'code', message }] });
}

export function signInHandlers(context: Context): SignInHandlers {
  const { db, outbox, keyring, clock, realm } = context;
  const opener = sessionOpener(context);
  const organisations = organisationsOf(context);

  async function recordFailure(tx: Tx, user: UserRow | undefined): Promise<false> {
    if (!user) return false;
    const origin = { organisationId: user.organisationId, userId: '' };
    await outbox.add(tx, origin, 'identity.SignInFailed', user.id);
    return false;
  }

  /** For a user whose password is right. With Keycloak's proof, so is any code. */
  async function openSession(
    attempt: Attempt,
    user: UserRow,
    { code, proof }: { code: string; proof?: Proof },
    caller: Caller,
  ): Promise<SessionRow> {
    const vault = await keyring.vaultOf(user.organisationId);
    const session = opener.draft(user, caller);
    const opened = await attempt.settle(async (tx) => {
      if (!(await holdAccount(tx, user))) throw refused(context);
      if (proof) await realm?.acceptProof(tx, outbox, user, proof, session.id);
      else if (user.twoStepEnabled) {
        if (!code) throw codeNeeded();
        if (!(await spendCode(tx, vault, user, code, clock.now()))) return recordFailure(tx, user);
      }
      await opener.save(tx, session);
      return true;
    });
    if (!opened) throw wrongCode();
    return session;
  }

  async function signIn(request: Credentials, caller: Caller): Promise<StartedSession> {
    const given = parse(credentials, request);
    const { username, password, code } = given;
    const attempt = await beginAttempt(context, username, caller);
    const user = await findByUsername(db, username);
    const proof = await realm?.prove(user, given);
    const matches = realm ? proof : await verifyPassword(password, user?.passwordHash);
    if (
      !matches ||
      !user?.isActive ||
      !(await organisations.standing(user.organisationId)).isActive
    ) {
      await attempt.settle((tx) => recordFailure(tx, user));
      throw refused(context);
    }

    const session = await openSession(attempt, user, { code, proof }, caller);
    return {
      token: await opener.tokenFor(user, session),
      expiresAt: session.expiresAt,
      role: user.role,
      mustChangePassword: proof?.mustChangePassword ?? user.mustChangePassword === 1,
    };
  }

  return {
    getSignInMethod: async () => ({ keycloak: realm !== undefined }),
    signIn,
    issueToken: signIn,
    async signOut(_request, caller) {
      if (await endOwnSession(context, caller, caller.sessionId)) return;
      // A Keycloak token has no session but Keycloak's own.
      if (caller.sessionId) await realm?.endSession(caller.sessionId);
    },
  };
}
