/** Sends a browser to Keycloak and takes it back, and hears from Keycloak when a session ends. */
import { parseCookie } from 'cookie';
import express, { type Request, type Response, type Router } from 'express';
import { HOUR } from '../../platform/clock.ts';
import { isProblem } from '../../platform/errors.ts';
import { CALLBACK_PATH } from '../../platform/keycloak.ts';
import type { Caller } from '../../platform/rpc/caller.ts';
import type { Connect } from '../../platform/rpc/client.ts';
import type { Method } from '../../protos/contract.ts';
import { KeycloakService, type SignInFailure } from '../../protos/generated/identity.ts';
import type { Limits } from '../limits.ts';
import { cookieOptions, STAFF_COOKIE, type Sessions } from '../sessions.ts';

const ROOT = '/api/auth/keycloak';

/** Each attempt has a cookie of its own, so that several tabs can sign in at once. */
const ATTEMPT_COOKIE = 'complyark_attempt_';
const MAX_ATTEMPTS = 4;
const MAX_NEXT = 1500;

interface Parts {
  connect: Connect;
  sessions: Sessions;
  limits: Limits;
  publicUrl: string;
}

function queryOf(request: Request): URLSearchParams {
  return new URL(request.url, 'http://localhost').searchParams;
}

/** Someone is looking at this answer, so what may pass gets a page and not an error in JSON. */
function passingFailure(error: unknown): SignInFailure {
  if (isProblem(error, 'UNAVAILABLE')) return 'UNAVAILABLE';
  if (isProblem(error, 'RATE_LIMITED')) return 'RATE_LIMITED';
  throw error;
}

export function keycloakRoutes({ connect, sessions, limits, publicUrl }: Parts): Router {
  const identity = connect(KeycloakService);
  const { beginSignIn, finishSignIn } = KeycloakService.methods;
  const attemptCookie = { ...cookieOptions(publicUrl), path: ROOT };
  const router = express.Router();

  async function admit(method: Method, request: Request, response: Response): Promise<Caller> {
    const access = method.access ?? { roles: [] };
    await limits.admit(access, request);
    return sessions.callerOf(access, request, response);
  }

  /** `next` is only ever handed to our own pages, which know where each role may go. */
  function sendBack(response: Response, next: string, failure?: SignInFailure): void {
    const query = new URLSearchParams({ ...(failure && { failure }), ...(next && { next }) });
    response.redirect(303, `${publicUrl}/${failure ? 'login' : 'signed-in'}?${query.toString()}`);
  }

  router.get(`${ROOT}/start`, async (request, response) => {
    const query = queryOf(request);
    const asked = query.get('next') ?? '';
    const next = encodeURIComponent(asked).length > MAX_NEXT ? '' : asked;
    try {
      const caller = await admit(beginSignIn, request, response);
      const begun = await identity.beginSignIn({ action: query.get('action') ?? '' }, caller);
      // Browsers send the oldest first. Abandoned attempts must not swell the header.
      const open = Object.keys(parseCookie(request.headers.cookie ?? '')).filter((name) =>
        /^complyark_attempt_[\w-]+$/.test(name),
      );
      for (const name of open.slice(0, 1 - MAX_ATTEMPTS)) response.clearCookie(name, attemptCookie);
      response.cookie(ATTEMPT_COOKIE + begun.state, `${begun.attempt}~${next}`, {
        ...attemptCookie,
        maxAge: HOUR,
      });
      response.redirect(303, begun.url);
    } catch (error) {
      sendBack(response, next, passingFailure(error));
    }
  });

  router.get(CALLBACK_PATH, async (request, response) => {
    const query = queryOf(request);
    const name = ATTEMPT_COOKIE + (/^[\w-]+$/.exec(query.get('state') ?? '')?.[0] ?? '');
    const kept = parseCookie(request.headers.cookie ?? '')[name] ?? '';
    const [, attempt, next = ''] = /^([^~]*)~(.*)$/.exec(kept) ?? [];
    if (kept) response.clearCookie(name, attemptCookie);
    try {
      const caller = await admit(finishSignIn, request, response);
      const outcome = await identity.finishSignIn({ query: query.toString(), attempt }, caller);
      if (outcome.token) response.cookie(STAFF_COOKIE, outcome.token, cookieOptions(publicUrl));
      sendBack(response, next, outcome.failure);
    } catch (error) {
      sendBack(response, next, passingFailure(error));
    }
  });

  router.post(`${ROOT}/logout`, express.urlencoded({ limit: '1mb' }), async (request, response) => {
    const sent: unknown = request.body?.logout_token;
    await identity.acceptLogout({ logoutToken: typeof sent === 'string' ? sent : '' });
    response.json({});
  });

  return router;
}
