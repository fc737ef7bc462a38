/** Who is at the door: bearer tokens, session cookies and the check against forged requests. */
import { parseCookie } from 'cookie';
import type { CookieOptions, Request, Response } from 'express';
import { SECOND } from '../platform/clock.ts';
import { forbidden, isProblem } from '../platform/errors.ts';
import { ANONYMOUS, type Caller } from '../platform/rpc/caller.ts';
import type { Connect } from '../platform/rpc/client.ts';
import { sharedLookup } from '../platform/sharing.ts';
import type { AccessRule } from '../protos/contract.ts';
import { AuthService } from '../protos/generated/identity.ts';
import type { Endpoint } from './routes/table.ts';

export const STAFF_COOKIE = 'complyark_session';
export const REQUESTER_COOKIE = 'complyark_requester';

/** The longest that a replica goes on trusting a session that was ended through another. */
const TRUST = 2 * SECOND;

/** A change through one of these services may end a session or alter what it allows. */
const SESSION_OWNERS = ['identity', 'organisations'];

export interface Sessions {
  callerOf(access: AccessRule, request: Request, response: Response): Promise<Caller>;
  /** Applies the endpoint's cookie rule, and gives the body to send. */
  afterCall(endpoint: Endpoint, result: object, response: Response): object;
}

/** Bearer tokens that identity did not issue. */
export interface ForeignTokens {
  recognises(token: string): boolean;
  authenticate(token: string): Promise<Caller>;
}

export function cookieOptions(publicUrl: string): CookieOptions {
  return { httpOnly: true, sameSite: 'lax', secure: publicUrl.startsWith('https:'), path: '/api' };
}

function cookieFor(access: AccessRule): string {
  return access.roles.includes('REQUESTER') ? REQUESTER_COOKIE : STAFF_COOKIE;
}

function tokenOf(access: AccessRule, request: Request): string | undefined {
  const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (bearer) return bearer;

  const token = parseCookie(request.headers.cookie ?? '')[cookieFor(access)];
  // Another site can make a browser send our cookie, but not with a header of its choosing.
  if (!token || request.method === 'GET' || request.headers['x-requested-with']) return token;
  if (access.roles.includes('ANYONE')) return undefined;
  throw forbidden('A change made with a session cookie needs the X-Requested-With header.');
}

export function createSessions(
  connect: Connect,
  publicUrl: string,
  foreign?: ForeignTokens,
): Sessions {
  const auth = connect(AuthService);
  const known = sharedLookup(TRUST, (token) =>
    foreign?.recognises(token) ? foreign.authenticate(token) : auth.authenticate({ token }),
  );
  const cookie = cookieOptions(publicUrl);

  async function identify(access: AccessRule, request: Request): Promise<Caller> {
    const needsNobody = access.roles.every((role) => role === 'ANYONE');
    const token = needsNobody ? undefined : tokenOf(access, request);
    if (!token) return ANONYMOUS;
    try {
      const caller = await known.get(token);
      // The password is about to change, perhaps through another replica.
      if (caller.mustChangePassword) known.forget(token);
      return caller;
    } catch (error) {
      if (access.roles.includes('ANYONE') && isProblem(error, 'UNAUTHENTICATED')) return ANONYMOUS;
      throw error;
    }
  }

  return {
    async callerOf(access, request, response) {
      const caller = { ...(await identify(access, request)), requestId: response.locals.requestId };
      if (access.rate !== 'SIGN_IN') return caller;
      const userAgent = request.headers['user-agent']?.slice(0, 300) ?? '';
      return { ...caller, clientAddress: request.ip?.slice(0, 64) ?? '', userAgent };
    },

    afterCall({ access, verb, contract }, result, response) {
      if (verb !== 'GET' && SESSION_OWNERS.includes(contract.owner)) known.clear();
      if (!access.cookie) return result;
      if (access.cookie === 'CLEAR') {
        response.clearCookie(cookieFor(access), cookie);
        return result;
      }
      const { token, ...rest } = result as { token: string };
      response.cookie(
        access.cookie === 'SET_STAFF' ? STAFF_COOKIE : REQUESTER_COOKIE,
        token,
        cookie,
      );
      return rest;
    },
  };
}
