/** What only separate processes can show: balancing, trust, health, draining and outages. */
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { credentials, makeClientConstructor } from '@grpc/grpc-js';
import { service as healthService } from 'grpc-health-check';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { readSettings } from '../../platform/config.ts';
import { callerSigner } from '../../platform/rpc/caller.ts';
import { rpcClients } from '../../platform/rpc/client.ts';
import { clusterNetwork, targetOf } from '../../platform/rpc/network.ts';
import { AccountService } from '../../protos/generated/identity.ts';
import { requestDetails, submit } from '../support/cases.ts';
import { Client, refusal } from '../support/client.ts';
import { onboard, platformAdmin, type Organisation } from '../support/people.ts';
import { startCluster, type Cluster } from './cluster.ts';
import { serviceCertificate } from './environment.ts';
import type { Pod } from './pod.ts';

const SOON = { timeout: 60_000, interval: 200 };
let cluster: Cluster;
let organisation: Organisation;
const stopped: Pod[] = [];

beforeAll(async () => {
  cluster = await startCluster({ COMPLYARK_DRAIN_SECONDS: '1' });
  organisation = await onboard(cluster);
});
afterEach(() => restart());
afterAll(() => cluster?.stop());

async function stop(
  service: string,
  signal: NodeJS.Signals = 'SIGTERM',
  pods = cluster.podsOf(service),
) {
  stopped.push(...pods);
  return Promise.all(pods.map((pod) => pod.stop(signal)));
}

async function restart() {
  if (stopped.length === 0) return;
  await Promise.all(stopped.splice(0).map((pod) => pod.start()));
  // Each caller finds its own way back, and the ingress takes the gateways in turn.
  const pages = [
    '/api/app/dpr',
    '/api/app/organisation',
    '/api/app/notifications',
    '/api/audit/entries',
  ];
  const paths = [...pages, `/api/external/organisation-info/${organisation.key}`].flatMap(
    (path) => [path, path, path, path],
  );
  const failing = async () =>
    (await Promise.all(paths.map((path) => organisation.admin.send('GET', path)))).filter(
      ({ status }) => status !== 200,
    );
  await expect.poll(failing, SOON).toEqual([]);
}

async function health({ env }: Pod, service = '') {
  const client = new (makeClientConstructor(healthService, 'Health'))(
    `127.0.0.1:${env.COMPLYARK_HEALTH_PORT}`,
    credentials.createInsecure(),
  );
  try {
    return (await promisify<object, any>(client.Check!.bind(client))({ service })).status;
  } finally {
    client.close();
  }
}

/** Sends cases from four connections until `work` is over. Any refusal fails the test. */
async function whileSubmitting(work: () => Promise<unknown>) {
  const references: string[] = [];
  const over = new AbortController();
  const sending = Array.from({ length: 4 }, async () => {
    while (!over.signal.aborted && references.length < 5000) {
      references.push(
        (await cluster.visitor().post('/api/external/dpr/submit', requestDetails(organisation)))
          .reference,
      );
    }
  });
  await Promise.all([work().finally(() => over.abort()), ...sending]);
  return references;
}

test('a service takes no call without a certificate from the cluster’s authority', async () => {
  const settings = readSettings(cluster.podsOf('gateway')[0]!.env);
  const trusted = clusterNetwork(settings);
  const ca = readFileSync(settings.COMPLYARK_GRPC_CA_FILE!);
  const other = serviceCertificate(cluster.dataDir);
  const call = async (clientCredentials = trusted.clientCredentials) => {
    const { connect, close } = rpcClients(
      (name) => targetOf(name, settings),
      callerSigner(settings.COMPLYARK_SIGNING_KEY!),
      { ...trusted, clientCredentials },
    );
    return connect(AccountService).countUsers().finally(close);
  };

  expect(await call()).toMatchObject({ systemAdmins: 1 });
  const untrusted = [
    credentials.createInsecure(),
    credentials.createSsl(ca),
    credentials.createSsl(ca, Buffer.from(other['tls.key']), Buffer.from(other['tls.crt'])),
  ];
  for (const each of untrusted)
    await expect(call(each)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
});

test('on SIGTERM a replica turns unready, finishes its calls and exits, and no submission fails', async () => {
  for (const replica of cluster.podsOf('requests')) {
    expect(await health(replica)).toBe('SERVING');
    const references = await whileSubmitting(async () => {
      const exiting = stop('requests', 'SIGTERM', [replica]);
      await expect.poll(() => health(replica), { interval: 20 }).toBe('NOT_SERVING');
      expect(await health(replica, 'liveness')).toBe('SERVING');
      expect(await exiting).toEqual([0]);
    });
    expect(references.length).toBeGreaterThan(0);
    expect(new Set(references).size).toBe(references.length);
    await restart();
    // Callers look for a replica that was away every two seconds.
    await new Promise((resolve) => setTimeout(resolve, 3000));
  }
  await cluster.settle();
  const { total } = await organisation.admin.get('/api/app/dpr');
  expect((await organisation.admin.get('/api/audit/entries?search=CaseReceived')).total).toBe(
    total,
  );
});

test('a draining gateway fails its readiness probe and still finishes an upload', async () => {
  const [gateway] = cluster.podsOf('gateway');
  const direct = `http://127.0.0.1:${gateway!.env.PORT}`;
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const send = (text: string) => writer.write(Buffer.from(text));
  const uploading = fetch(`${direct}/api/app/files`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${organisation.admin.token}`,
      'content-type': 'multipart/form-data; boundary=b',
    },
    body: readable,
    duplex: 'half',
  });
  await send(
    '--b\r\nContent-Disposition: form-data; name="file"; filename="slow.txt"\r\n\r\nfirst',
  );

  const exiting = stop('gateway', 'SIGTERM', [gateway!]);
  const probe = () =>
    new Client(direct).send('GET', '/readyz').then(
      ({ status }) => status,
      () => 'closed',
    );
  await expect.poll(probe, { interval: 20 }).toBe(503);
  await expect.poll(probe, SOON).toBe('closed');
  await send(' and last\r\n--b--\r\n');
  await writer.close();
  expect(await (await uploading).json()).toMatchObject({ size: 14 });
  expect(await exiting).toEqual([0]);
});

test('with documents, notifications and audit down, their pages say so, cases go on, and mail follows', async () => {
  const { admin } = organisation;
  await Promise.all(['documents', 'notifications', 'audit'].map((service) => stop(service)));
  const unavailable = (service: string) => ({
    status: 503,
    code: 'UNAVAILABLE',
    message: expect.stringContaining(service),
  });
  expect(await refusal(admin.upload('/api/app/files', 'a.txt', 'a'))).toMatchObject(
    unavailable('documents'),
  );
  expect(await refusal(admin.get('/api/app/notifications'))).toMatchObject(
    unavailable('notifications'),
  );
  expect(await refusal(admin.get('/api/audit/entries'))).toMatchObject(unavailable('audit'));

  const sent = await submit(cluster.visitor(), organisation);
  await admin.post(`${sent.path}/replies`, { text: 'We are on it.' });
  await restart();
  expect((await cluster.mail.to(sent.email)).map(({ subject }) => subject)).toEqual([
    expect.stringContaining('received'),
    expect.stringContaining('replied'),
  ]);
  const { items } = await admin.get(`/api/audit/entries?subjectId=${sent.id}`);
  expect(items.map(({ type }) => type).reverse()).toEqual([
    'requests.CaseReceived',
    'requests.CaseReplied',
    'requests.CaseStatusChanged',
  ]);
});

test('with requests down, the rest of the portal works', async () => {
  await stop('requests');
  expect((await refusal(organisation.admin.get('/api/app/dpr'))).message).toContain(
    'requests service',
  );
  expect((await organisation.admin.get('/api/app/users')).total).toBe(1);
  expect(await cluster.visitor().get('/readyz')).toEqual({ status: 'ok' });
});

test('with organisations down, staff go on working on cases', async () => {
  const { path } = await submit(cluster.visitor(), organisation);
  const root = await platformAdmin(cluster);
  await stop('organisations');
  expect((await refusal(root.get('/api/admin/organisations'))).status).toBe(503);
  // Longer than a gateway trusts a session without asking.
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect(
    (await organisation.admin.post(`${path}/notes`, { text: 'Still here.' })).history,
  ).toHaveLength(2);
});

test('with identity down, the public can still send a case, and it finds an owner afterwards', async () => {
  await stop('identity');
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect((await refusal(organisation.admin.get('/api/app/dpr'))).status).toBe(503);
  const { reference } = await cluster
    .visitor()
    .post('/api/external/dpr/submit', requestDetails(organisation));

  await restart();
  const owner = async () => {
    await cluster.settle();
    return (await organisation.admin.get(`/api/app/dpr?search=${reference}`)).items[0].assigneeId;
  };
  await expect.poll(owner, SOON).toBe(organisation.admin.id);
});
