/** `helm test`. Its arguments are the gateway's address, then each service's health address. */
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect } from 'node:http2';
import { isIPv6 } from 'node:net';

const [gateway, ...services] = process.argv.slice(1);
const PATIENCE = 20_000;

// Two framed messages of grpc.health.v1: an empty request, and the status SERVING.
const IS_READY = Buffer.from([0, 0, 0, 0, 0]);
const SERVING = Buffer.from([0, 0, 0, 0, 2, 8, 1]);

async function askHealth(address, port) {
  const signal = AbortSignal.timeout(PATIENCE);
  const session = connect(`http://${isIPv6(address) ? `[${address}]` : address}:${port}`);
  try {
    await once(session, 'connect', { signal });
    // The call fails with its session, and reports the cause.
    session.on('error', () => {});
    const headers = {
      ':method': 'POST',
      ':path': '/grpc.health.v1.Health/Check',
      'content-type': 'application/grpc',
      te: 'trailers',
    };
    const answer = await session.request(headers, { signal }).end(IS_READY).toArray();
    if (!Buffer.concat(answer).equals(SERVING)) throw new Error(`${address} is not serving`);
  } finally {
    session.destroy();
  }
}

async function everyReplicaServes(service) {
  const [host, port] = service.split(':');
  for (const { address } of await lookup(host, { all: true })) await askHealth(address, port);
}

async function answers(path, status, text, headers) {
  const response = await fetch(gateway + path, { headers, signal: AbortSignal.timeout(PATIENCE) });
  const body = await response.text();
  if (response.status !== status || !body.includes(text)) {
    throw new Error(`${path} answered ${response.status} ${body.slice(0, 200)}`);
  }
}

async function check(name, run) {
  try {
    await run();
    process.stdout.write(`ok      ${name}\n`);
  } catch (error) {
    process.stdout.write(`FAILED  ${name}: ${(error.cause ?? error).message}\n`);
    process.exitCode = 1;
  }
}

for (const service of services) {
  await check(`${service} is serving`, () => everyReplicaServes(service));
}
await check('the gateway is ready', () => answers('/readyz', 200, 'ok'));
await check('the sign-in page is served', () => answers('/login', 200, '<html'));

// Only the service behind a route can give these refusals, so they show that calls get through
// DNS, the network policies, mutual TLS and the signing key.
await check('identity refuses an unknown token', () =>
  answers('/api/admin/industries', 401, 'UNAUTHENTICATED', { authorization: 'Bearer x' }),
);
await check('requests asks organisations about an unknown request page', () =>
  answers(`/api/external/organisation-info/${crypto.randomUUID()}`, 404, 'NOT_FOUND'),
);
