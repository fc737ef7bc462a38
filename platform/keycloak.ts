/** What the gateway and identity both need to know of Keycloak. */
import { createRemoteJWKSet, errors, type CryptoKey, type JWSHeaderParameters } from 'jose';
import { MINUTE, SECOND } from './clock.ts';
import type { Settings } from './config.ts';
import { Problem } from './errors.ts';

export const KEYCLOAK_TIMEOUT = 10 * SECOND;
export const CALLBACK_PATH = '/api/auth/keycloak/callback';

export interface KeycloakAddresses {
  /** The realm as browsers reach it, and as its tokens name it. */
  issuer: string;
  /** The realm as we reach it. */
  realmUrl: string;
  adminUrl: string;
  clientId: string;
}

/** Undefined where Keycloak is not switched on. */
export function keycloakAddresses(settings: Settings): KeycloakAddresses | undefined {
  const { COMPLYARK_KEYCLOAK_URL: url, COMPLYARK_KEYCLOAK_REALM: realm } = settings;
  if (!url) return undefined;
  const internalUrl = settings.COMPLYARK_KEYCLOAK_INTERNAL_URL ?? url;
  return {
    issuer: `${url}/realms/${realm}`,
    realmUrl: `${internalUrl}/realms/${realm}`,
    adminUrl: `${internalUrl}/admin/realms/${realm}`,
    clientId: settings.COMPLYARK_KEYCLOAK_CLIENT_ID,
  };
}

export function keycloakUnavailable(): Problem {
  return new Problem(
    'UNAVAILABLE',
    'Keycloak, the sign-in service, is not answering. Try again shortly.',
  );
}

/** Finds the key that signed a token. UNAVAILABLE if the realm's keys cannot be fetched. */
export function realmKeys({
  realmUrl,
}: KeycloakAddresses): (header: JWSHeaderParameters) => Promise<CryptoKey> {
  const keys = createRemoteJWKSet(new URL(`${realmUrl}/protocol/openid-connect/certs`), {
    timeoutDuration: KEYCLOAK_TIMEOUT / 2,
    // A new key is soon learnt, a withdrawn one dropped, and made-up key ids cost Keycloak little.
    cooldownDuration: 2 * SECOND,
    cacheMaxAge: 5 * MINUTE,
  });
  return (header) =>
    keys(header).catch((error: unknown) => {
      const isTheTokensFault =
        error instanceof errors.JWKSNoMatchingKey ||
        error instanceof errors.JWKSMultipleMatchingKeys;
      throw isTheTokensFault ? error : keycloakUnavailable();
    });
}
