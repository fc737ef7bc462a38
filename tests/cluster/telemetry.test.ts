import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { requestDetails } from '../support/cases.ts';
import { onboard, type Organisation } from '../support/people.ts';
import { startCluster, type Cluster } from './cluster.ts';

const SOON = { timeout: 30_000, interval: 200 };
const spans: any[] = [];
const points: any[] = [];
let cluster: Cluster;
let organisation: Organisation;

function attributesOf({ attributes = [] }: any) {
  return Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));
}

function sourceOf(resource: any) {
  const attributes = attributesOf(resource);
  return { service: attributes['service.name'], instance: attributes['service.instance.id'] };
}

/** An OTLP receiver, as a collector would be. */
const receiver = http.createServer(async (request, response) => {
  const { resourceSpans = [], resourceMetrics = [] } = (await json(request).catch(
    () => ({}),
  )) as any;
  for (const { resource, scopeSpans } of resourceSpans) {
    for (const span of scopeSpans.flatMap((scope) => scope.spans))
      spans.push({ ...span, ...sourceOf(resource), attributes: attributesOf(span) });
  }
  for (const { resource, scopeMetrics } of resourceMetrics) {
    for (const { name, gauge, histogram } of scopeMetrics.flatMap((scope) => scope.metrics)) {
      for (const point of (gauge ?? histogram).dataPoints)
        points.push({ ...point, ...sourceOf(resource), name, attributes: attributesOf(point) });
    }
  }
  response.setHeader('content-type', 'application/json').end('{}');
});

beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  cluster = await startCluster({
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`,
    OTEL_METRIC_EXPORT_INTERVAL: '1000',
    COMPLYARK_LOG_LEVEL: 'debug',
  });
  organisation = await onboard(cluster);
});

afterAll(async () => {
  await cluster?.stop();
  receiver.close();
});

function ancestry(span: any): string[] {
  const parent = spans.find(({ spanId }) => spanId === span.parentSpanId);
  return [...(parent ? ancestry(parent) : []), `${span.service}: ${span.name}`];
}

test('one trace follows a submission through the gateway, gRPC, SQL and Kafka to its email', async () => {
  const details = requestDetails(organisation, { firstName: 'Zebra', email: 'zebra@example.com' });
  const { headers } = await cluster.visitor().send('POST', '/api/external/dpr/submit', details);
  await cluster.mail.latest(details.email);
  await organisation.admin.get('/api/app/dpr?search=zebra');

  const root = () =>
    spans.find(
      ({ attributes }) => attributes['complyark.request.id'] === headers.get('x-request-id'),
    );
  const paths = () => spans.filter(({ traceId }) => traceId === root()?.traceId).map(ancestry);
  const call = [
    'gateway: POST /api/external/dpr/submit',
    'requests: complyark.requests.v1.IntakeService.submitRequest',
  ];
  const sent = [...call, 'requests: transaction', 'requests: send requests.CaseReceived'];
  await expect.poll(paths, SOON).toEqual(
    expect.arrayContaining([
      [...call, 'requests: transaction', 'requests: INSERT cases'],
      [...sent, 'audit: process requests.CaseReceived'],
      [...sent, 'requests: process requests.CaseReceived', 'notifications: send email'],
    ]),
  );
  expect(
    spans.find(({ name }) => name === 'send requests.CaseReceived').attributes['messaging.system'],
  ).toBe('kafka');

  const log = cluster
    .podsOf('gateway')
    .map((pod) => pod.log)
    .join('');
  const line = log.split('\n').find((each) => each.includes(headers.get('x-request-id')!));
  expect(JSON.parse(line!).trace_id).toBe(root().traceId);

  await expect.poll(() => spans.some(({ name }) => name === 'GET /api/app/dpr'), SOON).toBe(true);
  expect(JSON.stringify([spans, points, log])).not.toMatch(/zebra/i);
});

test('calls are spread over the replicas of a service', async () => {
  for (let call = 0; call < 8; call++) await organisation.admin.get('/api/app/dpr/counts');
  const answering = () =>
    new Set(spans.filter(({ name }) => name.endsWith('countCases')).map(({ instance }) => instance))
      .size;
  await expect.poll(answering, SOON).toBe(2);
});

test('metrics give rate, errors, latency, outbox age and overdue cases', async () => {
  const receivedOn = new Date(Date.now() - 40 * 86_400_000).toISOString().slice(0, 10);
  await organisation.admin.post('/api/app/grievances', {
    firstName: 'Late',
    comment: 'Late.',
    channel: 'POST',
    receivedOn,
  });
  await organisation.admin.send('GET', '/api/app/dpr/nothing');
  await cluster.settle();

  const point = (name: string, values: object) => expect.objectContaining({ name, ...values });
  const route = {
    'http.request.method': 'GET',
    'http.route': '/api/app/dpr/:id',
    'http.response.status_code': 404,
  };
  await expect
    .poll(() => points, SOON)
    .toEqual(
      expect.arrayContaining([
        point('http.server.request.duration', {
          attributes: route,
          count: 1,
          sum: expect.any(Number),
        }),
        point('rpc.server.call.duration', {
          attributes: expect.objectContaining({ 'error.type': 'NOT_FOUND' }),
        }),
        point('complyark.outbox.age', { service: 'requests', asDouble: 0 }),
        point('complyark.events.parked', { service: 'audit', asDouble: 0 }),
        point('complyark.cases.overdue', { asDouble: 1 }),
      ]),
    );
});
