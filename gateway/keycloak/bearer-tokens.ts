/** Keycloak's own access tokens. They say who someone is, and identity says everything else. */
import { KeyObject } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import type { GrantManager, KeycloakConfig } from 'keycloak-connect';
import { unauthenticated } from '../../platform/errors.ts';
import { keycloakUnavailable, realmKeys, type KeycloakAddresses } from '../../platform/keycloak.ts';
import type { Connect } from '../../platform/rpc/client.ts';
import { KeycloakService } from '../../protos/generated/identity.ts';
import type { ForeignTokens } from '../sessions.ts';

const ALGORITHM = 'RS256';

/** Only keycloak-connect's checks are used. Its middleware claims routes and answers in plain text. */
async function grantChecker(addresses: KeycloakAddresses): Promise<GrantManager> {
  const { Keycloak } = await import('./adapter.ts');
  const config = {
    resource: addresses.clientId,
    'bearer-only': true,
    'verify-token-audience': true,
  };
  const { grantManager } = new Keycloak({}, config as unknown as KeycloakConfig);
  const keys = realmKeys(addresses);
  // Its own key source is the issuer's address, has no time-out, and trusts a withdrawn key for ever.
  const rotation = {
    getJWK: async (kid: string) => KeyObject.from(await keys({ alg: ALGORITHM, kid })),
  };
  return Object.assign(grantManager, { realmUrl: addresses.issuer, rotation });
}

export function keycloakTokens(addresses: KeycloakAddresses, connect: Connect): ForeignTokens {
  const loading = grantChecker(addresses);
  const identity = connect(KeycloakService);

  return {
    recognises(token) {
      try {
        return decodeProtectedHeader(token).alg === ALGORITHM;
      } catch {
        return false;
      }
    },

    async authenticate(token) {
      const grants = await loading;
      try {
        await grants.createGrant(JSON.stringify({ access_token: token }));
      } catch (error) {
        // Of the cause, keycloak-connect keeps only the message.
        const outage = keycloakUnavailable();
        if ((error as Error).message.endsWith(outage.message)) throw outage;
        throw unauthenticated('This Keycloak token has expired, or was not issued for ComplyArk.');
      }
      const { sub: subject, sid: realmSessionId } = decodeJwt<{ sid?: string }>(token);
      return identity.authenticateSubject({ subject, realmSessionId });
    },
  };
}
