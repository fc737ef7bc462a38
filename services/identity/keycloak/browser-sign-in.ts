/** The authorisation code flow with PKCE, ending in a session of our own. */
import * as oidc from 'openid-client';
import { instant } from '../../../platform/clock.ts';
import { isProblem } from '../../../platform/errors.ts';
import { CALLBACK_PATH } from '../../../platform/keycloak.ts';
import type { Caller } from '../../../platform/rpc/caller.ts';
import type { Handlers } from '../../../platform/rpc/server.ts';
import type {
  FinishSignInResponse,
  KeycloakService,
  SignInFailure,
} from '../../../protos/generated/identity.ts';
import { organisationsOf } from '../organisations.ts';
import { sessionOpener } from '../sessions/opening.ts';
import { findSignedInUser } from '../sessions/queries.ts';
import type { Context } from '../tables.ts';
import { holdAccount } from '../users/account-queries.ts';
import type { Admin } from './admin.ts';
import { attemptsOf, type Attempt } from './attempt.ts';
import { oauthErrorOf, type Connection } from './connection.ts';
import type { Mirror } from './mirror.ts';
import { acceptProof, standingOf } from './proof.ts';
import { deleteRealmSession, findBySubject, findLink, findRealmSession } from './queries.ts';
import { isSecondStep, UPDATE_PASSWORD } from './realm-user.ts';

type SignInHandlers = Pick<Handlers<typeof KeycloakService>, 'beginSignIn' | 'finishSignIn'>;

const FAILURES = new Map<string | undefined, SignInFailure>([
  ['access_denied', 'CANCELLED'],
  ['invalid_grant', 'EXPIRED'],
  // What Keycloak answers when its own form has timed out.
  ['temporarily_unavailable', 'EXPIRED'],
]);

export function browserSignIn(
  context: Context,
  realm: Connection,
  admin: Admin,
  follow: Mirror['follow'],
): SignInHandlers {
  const { db, outbox, clock, log } = context;
  const redirectUri = context.publicUrl + CALLBACK_PATH;
  const attempts = attemptsOf(context);
  const organisations = organisationsOf(context);
  const opener = sessionOpener(context);

  /** Keycloak's name for the page that an action needs. */
  async function pageFor(action: string, { userId }: Caller): Promise<string | undefined> {
    if (action === 'password') return UPDATE_PASSWORD;
    if (action === 'two-step-on') return 'CONFIGURE_TOTP';
    const link = action === 'two-step-off' && (await findLink(db, userId));
    const credentials = link ? await admin.credentialsOf(link.subject) : [];
    const second = credentials.find(isSecondStep);
    return second && `delete_credential:${second.id}`;
  }

  /** Ends Keycloak's session too, or it would send the next try straight back as the same person. */
  async function turnAway(id: string, failure: SignInFailure): Promise<FinishSignInResponse> {
    await admin.endSession(id);
    await db.transaction((tx) => deleteRealmSession(tx, id));
    return { failure };
  }

  async function enter(
    { sub: subject, sid }: oidc.IDToken,
    changedPassword: boolean,
    caller: Caller,
  ): Promise<FinishSignInResponse> {
    const realmSessionId = sid as string;
    const user = await findBySubject(db, subject);
    if (!user?.isActive || !(await organisations.standing(user.organisationId)).isActive) {
      return turnAway(realmSessionId, 'NO_ACCOUNT');
    }
    // This browser was signed out while Keycloak could not be told.
    const earlier = await findRealmSession(db, 'id', realmSessionId);
    if (earlier && !(await findSignedInUser(db, earlier.sessionId, instant(clock)))) {
      return turnAway(realmSessionId, 'EXPIRED');
    }

    const proof = { ...(await standingOf(admin, subject)), changedPassword, realmSessionId };
    const session = opener.draft(user, caller);
    const opened = await db.transaction(async (tx) => {
      if (!(await holdAccount(tx, user))) return false;
      await acceptProof(tx, outbox, user, proof, session.id);
      await opener.save(tx, session);
      return true;
    });
    if (!opened) return { failure: 'EXPIRED' };
    await follow(user.id);
    return { token: await opener.tokenFor(user, session) };
  }

  async function exchange(url: URL, attempt: Attempt): Promise<oidc.IDToken | SignInFailure> {
    const checks = {
      pkceCodeVerifier: attempt.verifier,
      expectedState: attempt.state,
      expectedNonce: attempt.nonce,
    };
    try {
      const tokens = await realm.ask(oidc.authorizationCodeGrant(realm.client, url, checks));
      return tokens.claims() ?? 'REFUSED';
    } catch (error) {
      if (isProblem(error, 'UNAVAILABLE')) throw error;
      const failure = FAILURES.get(oauthErrorOf(error));
      const reason = oauthErrorOf(error)?.slice(0, 40);
      if (!failure) log.warn({ err: error, reason }, 'a sign-in through Keycloak was refused');
      return failure ?? 'REFUSED';
    }
  }

  return {
    async beginSignIn({ action }, caller) {
      // Better our page that says Keycloak is down than the browser's own.
      await realm.send(realm.realmUrl);
      const page = await pageFor(action, caller);
      const state = oidc.randomState();
      const nonce = oidc.randomNonce();
      const verifier = oidc.randomPKCECodeVerifier();
      const url = oidc.buildAuthorizationUrl(realm.client, {
        redirect_uri: redirectUri,
        scope: 'openid',
        state,
        nonce,
        code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        ...(page && { kc_action: page }),
      });
      const attempt = await attempts.seal({ state, nonce, verifier, page });
      return { url: url.href, state, attempt };
    },

    async finishSignIn(request, caller) {
      const attempt = await attempts.open(request.attempt);
      if (!attempt) return { failure: 'EXPIRED' };
      const url = new URL(redirectUri);
      url.search = request.query;
      const outcome = await exchange(url, attempt);
      if (typeof outcome === 'string') return { failure: outcome };
      const wasDone = url.searchParams.get('kc_action_status') === 'success';
      return enter(outcome, wasDone && attempt.page === UPDATE_PASSWORD, caller);
    },
  };
}
