import express, { type Request, type RequestHandler, type Response, type Router } from 'express';
import { invalid } from '../../platform/errors.ts';
import { checkAccess, type Caller } from '../../platform/rpc/caller.ts';
import type { Connect } from '../../platform/rpc/client.ts';
import type { FileChunk } from '../../protos/generated/platform.ts';
import type { Limits } from '../limits.ts';
import type { Sessions } from '../sessions.ts';
import { decodeJson, decodeQuery } from './decode.ts';
import { sendDownload, uploadMessages } from './files.ts';
import { ENDPOINTS, takesBody, type Endpoint } from './table.ts';

interface Parts {
  connect: Connect;
  sessions: Sessions;
  limits: Limits;
}

const parseJson = express.json({ limit: '1mb' });

async function readBody(request: Request, response: Response): Promise<unknown> {
  // Only JSON is read. A form on another site cannot send it, which shields sign-in as well.
  if (request.is('json') === false && request.headers['content-length'] !== '0') {
    throw invalid('', 'Send the body as JSON, with Content-Type: application/json.');
  }
  await new Promise<void>((resolve, reject) => {
    parseJson(request, response, (error) => (error ? reject(error) : resolve()));
  });
  return request.body ?? {};
}

function handler(endpoint: Endpoint, { connect, sessions, limits }: Parts): RequestHandler {
  const { access, method } = endpoint;
  const call = connect(endpoint.contract)[endpoint.name] as (
    input: unknown,
    caller: Caller,
  ) => unknown;

  return async (request, response) => {
    await limits.admit(access, request);
    const caller = await sessions.callerOf(access, request, response);
    checkAccess(access, caller);

    const fields = takesBody(endpoint)
      ? decodeJson(method.input, await readBody(request, response))
      : decodeQuery(method.input, request.query);
    const input = { ...fields, ...request.params, ...endpoint.fixed };

    if (method.kind === 'download') {
      return sendDownload(call(input, caller) as AsyncGenerator<FileChunk>, response);
    }
    const sent = method.kind === 'upload' ? uploadMessages(request, input) : input;
    const result = (await call(sent, caller)) as object;
    response.json(sessions.afterCall(endpoint, result, response));
  };
}

export function apiRoutes(parts: Parts): Router {
  const router = express.Router();
  for (const endpoint of ENDPOINTS) {
    const verb = endpoint.verb.toLowerCase() as Lowercase<Endpoint['verb']>;
    router[verb](endpoint.path.replace(/\{(\w+)\}/g, ':$1'), handler(endpoint, parts));
  }
  return router;
}
