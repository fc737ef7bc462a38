/** A typed client for the HTTP API, driven by the same contracts as the gateway. */
import type { Contract, Draft, Method, Route } from '../../protos/contract.ts';

export interface FieldProblem {
  field: string;
  message: string;
}

/** A refusal from the server, or `OFFLINE` when it could not be reached. */
export class ApiError extends Error {
  readonly code: string;
  readonly fields: FieldProblem[];

  constructor({
    code,
    message,
    fields = [],
  }: {
    code: string;
    message: string;
    fields?: FieldProblem[];
  }) {
    super(message);
    this.code = code;
    this.fields = fields;
  }
}

export function hasCode(error: unknown, code: string): error is ApiError {
  return error instanceof ApiError && error.code === code;
}

export interface CallOptions {
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

export interface UploadOptions {
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

type Call<M> =
  M extends Method<infer Kind, infer Input, infer Output>
    ? {
        unary: (request: Draft<Input>, options?: CallOptions) => Promise<Output>;
        upload: (request: Draft<Input>, file: File, options?: UploadOptions) => Promise<Output>;
        /** Gives the address to link to. */
        download: (request: Draft<Input>) => string;
      }[Kind]
    : never;

export type Api<C extends Contract> = { [Name in keyof C['methods']]: Call<C['methods'][Name]> };

type Fields = Record<string, unknown>;

/** The gateway takes a cookie for a change only with this header, which another site cannot send. */
const SAME_SITE = ['X-Requested-With', 'complyark'] as const;

function offline(): ApiError {
  return new ApiError({
    code: 'OFFLINE',
    message: 'We could not reach the server. Check your connection and try again.',
  });
}

function read(status: number, text: string): unknown {
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    // A proxy answered in our place.
    throw status === 413
      ? new ApiError({ code: 'TOO_LARGE', message: 'That is too large to send.' })
      : offline();
  }
  if (status >= 400) throw new ApiError(body as ApiError);
  return body;
}

/** Picks the route, fills its path, and gives the fields left over. */
function locate(
  { routes }: Method,
  request: Fields = {},
): { route: Route; path: string; rest: Fields } {
  const route = routes.find(({ fixed }) =>
    Object.entries(fixed).every(([name, value]) => request[name] === value),
  );
  if (!route) throw new Error('No route fits this request.');
  const rest = { ...request };
  for (const name of Object.keys(route.fixed)) delete rest[name];
  const path = route.path.replace(/\{(\w+)\}/g, (_match, name: string) => {
    delete rest[name];
    return encodeURIComponent(String(request[name]));
  });
  return { route, path, rest };
}

function withQuery({ path, rest }: { path: string; rest: Fields }): string {
  const pairs = Object.entries(rest).map(([name, value]) => [name, [value].flat().join(',')]);
  const query = new URLSearchParams(pairs.filter(([, value]) => value)).toString();
  return query ? `${path}?${query}` : path;
}

async function unary(
  method: Method,
  request?: Fields,
  options: CallOptions = {},
): Promise<unknown> {
  const target = locate(method, request);
  const { verb } = target.route;
  const hasBody = verb === 'POST' || verb === 'PUT';
  const [status, text] = await fetch(hasBody ? target.path : withQuery(target), {
    method: verb,
    headers: [
      [...SAME_SITE],
      ['Content-Type', 'application/json'],
      ...Object.entries(options.headers ?? {}),
    ],
    body: hasBody ? JSON.stringify(target.rest) : undefined,
    signal: options.signal,
  })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch((error: unknown) => Promise.reject(options.signal?.aborted ? error : offline()));
  return read(status, text);
}

/** fetch cannot report the progress of an upload. */
async function upload(
  method: Method,
  request: Fields,
  file: File,
  options: UploadOptions = {},
): Promise<unknown> {
  const form = new FormData();
  form.set('file', file);
  const call = new XMLHttpRequest();
  call.open('POST', withQuery(locate(method, request)));
  call.setRequestHeader(...SAME_SITE);
  call.upload.addEventListener('progress', ({ loaded, total }) =>
    options.onProgress?.(loaded / total),
  );
  options.signal?.addEventListener('abort', () => call.abort());
  await new Promise((resolve) => {
    call.addEventListener('loadend', resolve);
    call.send(form);
  });
  options.signal?.throwIfAborted();
  return read(call.status, call.responseText);
}

function download(method: Method, request: Fields): string {
  return withQuery(locate(method, request));
}

const CALLS = { unary, upload, download };

export function api<C extends Contract>(contract: C): Api<C> {
  const calls = Object.entries(contract.methods).map(([name, method]) => {
    const call = CALLS[method.kind] as (method: Method, ...rest: unknown[]) => unknown;
    return [name, (...rest: unknown[]) => call(method, ...rest)];
  });
  return Object.fromEntries(calls) as Api<C>;
}
