import express, { type Express, type RequestHandler, type Router } from 'express';
import helmet from 'helmet';
import type { Settings } from '../platform/config.ts';
import { notFound, Problem } from '../platform/errors.ts';
import { keycloakAddresses } from '../platform/keycloak.ts';
import type { Logger } from '../platform/log.ts';
import { VERSION } from '../platform/package.ts';
import type { Connect } from '../platform/rpc/client.ts';
import { createBotCheck } from './bot-check.ts';
import type { Counter } from './counters.ts';
import { errorResponses } from './error-responses.ts';
import { keycloakTokens } from './keycloak/bearer-tokens.ts';
import { keycloakRoutes } from './keycloak/routes.ts';
import { createLimits, NO_LIMITS } from './limits.ts';
import { observeRequests } from './observe.ts';
import { openApiDocument } from './openapi.ts';
import { pageRoutes } from './pages.ts';
import { apiRoutes } from './routes/api.ts';
import { createSessions } from './sessions.ts';

export interface GatewayParts {
  settings: Settings;
  publicUrl: string;
  signingKey: Buffer;
  connect: Connect;
  counter: Counter;
  log: Logger;
  /** Rejects when the gateway should be sent no traffic. */
  checkReady(): Promise<unknown>;
  /** Pages that only the demo has. */
  demoRoutes?: Router;
}

function securityHeaders(publicUrl: string): RequestHandler {
  const secure = publicUrl.startsWith('https:');
  return helmet({
    strictTransportSecurity: secure,
    contentSecurityPolicy: {
      directives: {
        fontSrc: ["'self'"],
        // MUI writes its styles into the page.
        styleSrc: ["'self'", "'unsafe-inline'"],
        upgradeInsecureRequests: secure ? [] : null,
      },
    },
  });
}

export function createGateway(parts: GatewayParts): Express {
  const { settings, publicUrl, connect, counter, log } = parts;
  const botCheck = createBotCheck(parts.signingKey, counter);
  const limits = settings.COMPLYARK_RATE_LIMIT ? createLimits(counter, botCheck) : NO_LIMITS;
  const keycloak = keycloakAddresses(settings);
  const sessions = createSessions(
    connect,
    publicUrl,
    keycloak && keycloakTokens(keycloak, connect),
  );
  const reference = openApiDocument(VERSION);

  const app = express();
  app.set('etag', false);
  app.set('trust proxy', settings.COMPLYARK_TRUST_PROXY);
  app.use(observeRequests(settings, log), securityHeaders(publicUrl));

  app.use(apiRoutes({ connect, limits, sessions }));
  if (keycloak) app.use(keycloakRoutes({ connect, limits, sessions, publicUrl }));
  app.get('/api/external/bot-check', async (request, response) => {
    await limits.admit({ roles: ['ANYONE'], rate: 'BROWSE' }, request);
    response.json(settings.COMPLYARK_RATE_LIMIT ? { challenge: await botCheck.challenge() } : {});
  });
  app.get('/api/openapi.json', (_request, response) => void response.json(reference));
  app.get('/healthz', (_request, response) => void response.json({ status: 'ok' }));
  app.get('/readyz', async (_request, response) => {
    await parts.checkReady().catch(() => Promise.reject(new Problem('UNAVAILABLE', 'Not ready.')));
    response.json({ status: 'ok' });
  });

  if (parts.demoRoutes) app.use(parts.demoRoutes);
  app.use(pageRoutes());
  app.use(() => Promise.reject(notFound('route')));
  app.use(errorResponses(log));
  return app;
}
