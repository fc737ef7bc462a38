/** The back channel. Browsers and issuer claims have the public address; we call the internal one. */
import * as oidc from 'openid-client';
import { Problem, SetupError } from '../../../platform/errors.ts';
import {
  KEYCLOAK_TIMEOUT,
  keycloakUnavailable,
  type KeycloakAddresses,
} from '../../../platform/keycloak.ts';
import type { Context } from '../tables.ts';

export interface Connection extends KeycloakAddresses {
  client: oidc.Configuration;
  /** UNAVAILABLE unless Keycloak gives an answer of its own in time. */
  send(url: string, request?: RequestInit): Promise<Response>;
  /** Runs an openid-client call, which would hide an outage inside an error of its own. */
  ask<Answer>(call: Promise<Answer>): Promise<Answer>;
}

/** The OAuth error code, if that is what Keycloak answered with. */
export function oauthErrorOf(error: unknown): string | undefined {
  const isOauth =
    error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError;
  return isOauth ? error.error : undefined;
}

export function connectTo(addresses: KeycloakAddresses, { settings, log }: Context): Connection {
  const { issuer, realmUrl, clientId } = addresses;
  const secret = settings.COMPLYARK_KEYCLOAK_CLIENT_SECRET;
  if (!secret) {
    throw new SetupError(
      'COMPLYARK_KEYCLOAK_CLIENT_SECRET must be set when COMPLYARK_KEYCLOAK_URL is.',
    );
  }

  async function send(url: string, request?: RequestInit): Promise<Response> {
    try {
      const signal = AbortSignal.timeout(KEYCLOAK_TIMEOUT);
      const response = await fetch(url, { ...request, signal, redirect: 'manual' });
      if (response.status >= 500) throw new Error(`Keycloak answered ${response.status}.`);
      // Read here, so that an answer which breaks off is an outage too.
      const body = await response.text();
      return new Response(body || null, response);
    } catch (error) {
      log.warn({ err: (error as Error).cause ?? error }, 'Keycloak is not answering');
      throw keycloakUnavailable();
    }
  }

  const server = {
    issuer,
    authorization_endpoint: `${issuer}/protocol/openid-connect/auth`,
    token_endpoint: `${realmUrl}/protocol/openid-connect/token`,
  };
  const client = new oidc.Configuration(server, clientId, secret);
  client[oidc.customFetch] = (url, request) => send(url, request as RequestInit);
  // The operator chose the addresses, and one inside a cluster is often plain HTTP.
  oidc.allowInsecureRequests(client);

  return {
    ...addresses,
    client,
    send,
    ask: (call) =>
      call.catch((error: Error) => {
        throw error.cause instanceof Problem ? error.cause : error;
      }),
  };
}

/** Throws a SetupError for what waiting will not mend, and UNAVAILABLE for what it may. */
export async function checkSetup({ send, ask, client, ...realm }: Connection): Promise<void> {
  const response = await send(`${realm.realmUrl}/.well-known/openid-configuration`);
  const { issuer } = (await response.json().catch(() => ({}))) as { issuer?: string };
  if (!issuer) {
    throw new SetupError(
      `Keycloak has no realm at ${realm.realmUrl} (it answered ${response.status}). Check COMPLYARK_KEYCLOAK_REALM and the address.`,
    );
  }
  if (issuer !== realm.issuer) {
    throw new SetupError(
      `Keycloak calls its realm ${issuer}. Its hostname option and COMPLYARK_KEYCLOAK_URL must be the same address.`,
    );
  }
  await ask(oidc.clientCredentialsGrant(client)).catch((error: unknown) => {
    if (error instanceof Problem) throw error;
    throw new SetupError(
      'Keycloak refused COMPLYARK_KEYCLOAK_CLIENT_ID or COMPLYARK_KEYCLOAK_CLIENT_SECRET, or the client has no service account.',
    );
  });
}
