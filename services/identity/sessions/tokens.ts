/** A token only names a session. The session's row says whether it stands, and what it allows. */
import { createSecretKey } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';
import { deriveKey } from '../../../platform/crypto/vault.ts';
import type { Role } from '../../../protos/generated/platform.ts';
import type { Context } from '../tables.ts';

const ALGORITHM = 'HS256';

export interface Claims {
  sessionId: string;
  role: Role;
  organisationId: string;
  /** Absent for a requester. */
  userId?: string;
}

export interface Tokens {
  sign(claims: Claims, expiresAt: string): Promise<string>;
  /** Undefined for a token that is malformed, forged or expired. */
  read(token: string): Promise<Claims | undefined>;
}

export function tokensOf({ signingKey, clock }: Pick<Context, 'signingKey' | 'clock'>): Tokens {
  const key = createSecretKey(deriveKey(signingKey, 'session token'));
  return {
    sign: (claims, expiresAt) =>
      new SignJWT({ ...claims })
        .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
        .setIssuedAt(clock.now())
        .setExpirationTime(new Date(expiresAt))
        .sign(key),

    async read(token) {
      try {
        const options = { algorithms: [ALGORITHM], currentDate: clock.now() };
        return (await jwtVerify<Claims>(token, key, options)).payload;
      } catch (error) {
        if (error instanceof errors.JOSEError) return undefined;
        throw error;
      }
    },
  };
}
