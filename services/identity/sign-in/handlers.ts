import { z } from 'zod';
import { HOUR, instant } from '../../../platform/clock.ts';
import { Problem, unauthenticated } from '../../../platform/errors.ts';
import { newId } from '../../../platform/ids.ts';
import { normaliseEmail, parse } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type {
  AuthService,
  Credentials,
  StartedSession,
} from '../../../protos/generated/identity.ts';
import { typedCode } from '../codes.ts';
import { organisationsOf } from '../organisations.ts';
import { verifyPassword } from '../passwords/hashing.ts';
import { typedPassword } from '../passwords/rules.ts';
import { deviceOf } from '../sessions/device.ts';
import { endOwnSession } from '../sessions/handlers.ts';
import { insertSession } from '../sessions/queries.ts';
import { tokensOf } from '../sessions/tokens.ts';
import type { Context, SessionRow, Tx, UserRow } from '../tables.ts';
import { beginAttempt, type Attempt } from '../throttle/attempts.ts';
import { spendCode } from '../two-step/second-factor.ts';
import { findByUsername, holdAccount } from '../users/account-queries.ts';

type SignInHandlers = Pick<Handlers<typeof AuthService>, 'issueToken' | 'signIn' | 'signOut'>;

const SESSION_LIFETIME = 12 * HOUR;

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
function refused(): Problem {
  return unauthenticated('Those sign-in details are not right. Check them and try again.');
}

function codeNeeded(): Problem {
  return new Problem('CODE_REQUIRED', 'Enter the code from your authenticator app.');
}

function wrongCode(): Problem {
  const message = 'That code is wrong or has been used. Enter the next one, or a recovery code.';
  return new Problem('CODE_REQUIRED', message, { fields: [{ field: 'code', message }] });
}

export function signInHandlers(context: Context): SignInHandlers {
  const { db, outbox, keyring, clock } = context;
  const tokens = tokensOf(context);
  const organisations = organisationsOf(context);

  async function recordFailure(tx: Tx, user: UserRow | undefined): Promise<false> {
    if (!user) return false;
    const origin = { organisationId: user.organisationId, userId: '' };
    await outbox.add(tx, origin, 'identity.SignInFailed', user.id);
    return false;
  }

  /** For a user whose password is right. */
  async function openSession(
    attempt: Attempt,
    user: UserRow,
    code: string,
    caller: Caller,
  ): Promise<SessionRow> {
    const vault = await keyring.vaultOf(user.organisationId);
    const now = instant(clock);
    const session = {
      id: newId(),
      organisationId: user.organisationId,
      userId: user.id,
      device: deviceOf(caller.userAgent),
      address: caller.clientAddress,
      startedAt: now,
      lastSeenAt: now,
      expiresAt: instant(clock, SESSION_LIFETIME),
    };
    const opened = await attempt.settle(async (tx) => {
      if (!(await holdAccount(tx, user))) throw refused();
      if (user.twoStepEnabled) {
        if (!code) throw codeNeeded();
        if (!(await spendCode(tx, vault, user, code, clock.now()))) return recordFailure(tx, user);
      }
      await insertSession(tx, session);
      await outbox.add(tx, session, 'identity.SignedIn', user.id, { sessionId: session.id });
      return true;
    });
    if (!opened) throw wrongCode();
    return session;
  }

  async function signIn(request: Credentials, caller: Caller): Promise<StartedSession> {
    const { username, password, code } = parse(credentials, request);
    const attempt = await beginAttempt(context, username, caller);
    const user = await findByUsername(db, username);
    const matches = await verifyPassword(password, user?.passwordHash);
    if (
      !matches ||
      !user?.isActive ||
      !(await organisations.standing(user.organisationId)).isActive
    ) {
      await attempt.settle((tx) => recordFailure(tx, user));
      throw refused();
    }

    const { id: sessionId, expiresAt } = await openSession(attempt, user, code, caller);
    const { id: userId, organisationId, role } = user;
    const token = await tokens.sign({ sessionId, userId, organisationId, role }, expiresAt);
    return { token, expiresAt, role, mustChangePassword: user.mustChangePassword === 1 };
  }

  return {
    signIn,
    issueToken: signIn,
    async signOut(_request, caller) {
      await endOwnSession(context, caller, caller.sessionId);
    },
  };
}
