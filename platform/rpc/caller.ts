import { timingSafeEqual } from 'node:crypto';
import type { AccessRule } from '../../protos/contract.ts';
import type { Caller } from '../../protos/generated/platform.ts';
import { MINUTE } from '../clock.ts';
import { keyedHash } from '../crypto/vault.ts';
import { forbidden, Problem, unauthenticated } from '../errors.ts';

export type { Caller };

const LIFETIME = MINUTE;

export const ANONYMOUS: Caller = {
  role: 'ANYONE',
  userId: '',
  name: '',
  sessionId: '',
  organisationId: '',
  timeZone: '',
  canEdit: false,
  canDelete: false,
  mustChangePassword: false,
  email: '',
  clientAddress: '',
  userAgent: '',
  requestId: '',
};

/** A service acting for someone, whose id then stands in the trail. */
export function serviceFor({ userId, requestId }: Caller): Caller {
  return { ...ANONYMOUS, role: 'SERVICE', userId, requestId };
}

export const SERVICE: Caller = serviceFor(ANONYMOUS);

export function checkAccess(rule: AccessRule, caller: Caller): void {
  if (rule.roles.includes('ANYONE')) return;
  if (caller.role === 'ANYONE') throw unauthenticated();
  if (caller.mustChangePassword && !rule.withTemporaryPassword) {
    throw new Problem('PASSWORD_CHANGE_REQUIRED', 'Choose a new password before you continue.');
  }
  if (!rule.roles.includes(caller.role)) throw forbidden();
}

export interface CallerSigner {
  sign(caller: Caller): string;
  verify(token: string): Caller;
}

/** Signed callers expire by the real clock: they protect the wire, and date no record. */
export function callerSigner(signingKey: Uint8Array): CallerSigner {
  const signature = keyedHash(signingKey, 'caller');
  return {
    sign(caller) {
      const given = Object.fromEntries(Object.entries(caller).filter(([, value]) => value));
      const body = Buffer.from(JSON.stringify([Date.now() + LIFETIME, given])).toString(
        'base64url',
      );
      return `${body}.${signature(body)}`;
    },
    verify(token) {
      const [body = '', signed = ''] = token.split('.');
      const [given, expected] = [Buffer.from(signed), Buffer.from(signature(body))];
      if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
        throw unauthenticated('The call was not signed with the signing key of this installation.');
      }
      const text = Buffer.from(body, 'base64url').toString();
      const [expiresAt, caller] = JSON.parse(text) as [number, Caller];
      if (expiresAt < Date.now()) throw unauthenticated('The signed call has expired.');
      return { ...ANONYMOUS, ...caller };
    },
  };
}
