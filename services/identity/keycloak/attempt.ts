/** What must be remembered while a browser is away at Keycloak. The browser keeps it, sealed. */
import { EncryptJWT, errors, jwtDecrypt } from 'jose';
import { HOUR, instant } from '../../../platform/clock.ts';
import { deriveKey } from '../../../platform/crypto/vault.ts';
import type { Context } from '../tables.ts';

export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
  /** The page of Keycloak that was asked for, beyond signing in. */
  page?: string;
}

export interface Attempts {
  seal(attempt: Attempt): Promise<string>;
  /** Undefined for one that is missing, altered or over an hour old. */
  open(sealed: string): Promise<Attempt | undefined>;
}

export function attemptsOf({ signingKey, clock }: Context): Attempts {
  const key = deriveKey(signingKey, 'sign-in attempt');
  return {
    seal: (attempt) =>
      new EncryptJWT({ ...attempt })
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .setExpirationTime(new Date(instant(clock, HOUR)))
        .encrypt(key),

    open: (sealed) =>
      jwtDecrypt<Attempt>(sealed, key, { currentDate: clock.now() }).then(
        ({ payload }) => payload,
        (error: unknown) => (error instanceof errors.JOSEError ? undefined : Promise.reject(error)),
      ),
  };
}
