/** Someone who calls the API over real HTTP, with a bearer token or a jar of cookies. */
export class Client {
  readonly url: string;
  token?: string;
  cookies = new Map<string, string>();
  headers: Record<string, string> = { 'x-requested-with': 'test' };

  constructor(url: string, token?: string) {
    this.url = url;
    this.token = token;
  }

  /** Resolves whatever the status. `body` is parsed when it is JSON. */
  async send(method: string, path: string, body?: unknown) {
    const headers = new Headers(this.headers);
    if (this.token) headers.set('authorization', `Bearer ${this.token}`);
    if (this.cookies.size) headers.set('cookie', [...this.cookies.values()].join('; '));
    const isJson = body !== undefined && !(body instanceof FormData);
    if (isJson) headers.set('content-type', 'application/json');

    const response = await fetch(this.url + path, {
      method,
      headers,
      body: isJson ? JSON.stringify(body) : (body as FormData),
    });
    for (const cookie of response.headers.getSetCookie()) {
      this.cookies.set(cookie.split('=')[0]!, cookie.split(';')[0]!);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    const answeredJson = response.headers.get('content-type')?.startsWith('application/json');
    const parsed: any = answeredJson ? JSON.parse(bytes.toString()) : bytes.toString();
    return { status: response.status, headers: response.headers, body: parsed, bytes };
  }

  /** These resolve to the body, and reject with `{ status, code, message, fields }` on a refusal. */
  get = (path: string) => this.#expectOk('GET', path);
  post = (path: string, body: unknown = {}) => this.#expectOk('POST', path, body);
  put = (path: string, body: unknown) => this.#expectOk('PUT', path, body);
  delete = (path: string) => this.#expectOk('DELETE', path);

  upload(path: string, name: string, content: string | Uint8Array) {
    const form = new FormData();
    form.set('file', new File([content as string], name));
    return this.#expectOk('POST', path, form);
  }

  async #expectOk(method: string, path: string, sent?: unknown) {
    const { status, body } = await this.send(method, path, sent);
    if (status < 400) return body;
    throw Object.assign(new Error(`${method} ${path}: ${status} ${body.message}`), {
      status,
      ...body,
    });
  }
}

/** The refusal that a call ends in. Fails the test if the call succeeds. */
export async function refusal(call: Promise<unknown>) {
  const outcome = await call.then(
    (body) => ({ body }),
    (error) => ({ error }),
  );
  if ('body' in outcome)
    throw new Error(`Expected a refusal, and got ${JSON.stringify(outcome.body)}`);
  const { status, code, message, fields = [] } = outcome.error;
  if (!code) throw outcome.error;
  return { status, code, message, fields: fields.map((problem: any) => problem.field) as string[] };
}
