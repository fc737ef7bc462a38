import autocannon from 'autocannon';

const CONNECTIONS = 16;

export interface Target {
  url: string;
  token?: string;
  /** The path of the next request, and its JSON body if it is a POST. */
  next(): { path: string; body?: object };
}

/** Loads a server on this machine for some seconds. Any failed call fails the benchmark. */
export async function load({ url, token, next }: Target, seconds: number) {
  const times: number[] = [];
  const headers = {
    'content-type': 'application/json',
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const result = await new Promise<autocannon.Result>((resolve, reject) => {
    const setupRequest = (request: autocannon.Request): autocannon.Request => {
      const { path, body } = next();
      return { ...request, path, method: body ? 'POST' : 'GET', body: JSON.stringify(body) };
    };
    const options = {
      url,
      headers,
      connections: CONNECTIONS,
      duration: seconds,
      requests: [{ setupRequest }],
    };
    autocannon(options, (error, done) => (error ? reject(error) : resolve(done))).on(
      'response',
      (_client, _status, _bytes, time) => times.push(time),
    );
  });
  if (result.non2xx + result.errors > 0)
    throw new Error(`${result.non2xx + result.errors} calls to ${url} failed.`);
  times.sort((a, b) => a - b);
  return {
    calls: times.length,
    rate: times.length / result.duration,
    p95: times[Math.floor(times.length * 0.95)]!,
  };
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;
}
