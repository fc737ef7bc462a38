import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { VERSION } from '../../platform/package.ts';
import { REQUIRED, variant } from './chart-variants.ts';
import { CHART, ofKind, podOf, renderChart, ROOT, runHelm, VALUES } from './rendered.ts';

test('helm lint finds nothing, even when strict', () => {
  const report = runHelm(['lint', '--strict', CHART, '--values', VALUES]);
  expect(report).toContain('0 chart(s) failed');
});

test('the chart’s default image is this version of ComplyArk', () => {
  const [deployment] = ofKind(variant('only the required values'), 'Deployment');
  expect(podOf(deployment!).spec.containers[0].image).toBe(`complyark:${VERSION}`);
});

test('the notes say where to sign in and which Secret holds the password', () => {
  const notes = runHelm(['install', 'complyark', CHART, '--dry-run=client', '--values', VALUES]);
  expect(notes).toContain('https://privacy.example.com/admin as complyarkadmin');
  expect(notes).toContain(`'{{index .data "admin-password" | base64decode}}'`);
});

test('the examples of values in the deployment guide render', () => {
  const guide = readFileSync(path.join(ROOT, 'docs', 'deploy.md'), 'utf8');
  const examples = [...guide.matchAll(/```yaml\n(# values\.yaml[^`]+)```/g)];
  expect(examples.length).toBeGreaterThan(1);
  const [first, ...additions] = examples.map(([, text]) => parse(text!, { version: '1.1' }));
  for (const addition of [{}, ...additions]) {
    expect(ofKind(renderChart({ ...first, ...addition }, []), 'Deployment')).toHaveLength(7);
  }
});

test('with no values, one message names all that are required', () => {
  const names = ['image.repository', 'kafka.brokers', 'mail.from', 'publicUrl', 's3.url'];
  const lines = [...names, 'sqlServer.host', 'sqlServer.user'].map(
    (name) => `- ${name} is required.`,
  );
  expect(() => renderChart({}, [])).toThrow(lines.join('\n'));
});

test.each([
  [{ existingSecret: '' }, /Set existingSecret, or secrets\.\w+\.name, to a Secret/],
  [{ kafka: { sasl: 'plain' } }, 'kafka.user is required with kafka.sasl'],
  [{ kafka: { ca: { name: 'ca' } } }, 'kafka.ca needs kafka.tls'],
  [{ sqlServer: { tls: 'off', ca: { name: 'ca' } } }, 'sqlServer.ca needs sqlServer.tls'],
  [{ keycloak: { url: '' } }, 'keycloak.url is required with keycloak.internalUrl'],
  [{ httpRoute: { enabled: true, parentRefs: [{ name: 'a' }] } }, 'ingress or httpRoute, not both'],
  [{ httpRoute: { enabled: true } }, 'either parentRefs or gateway.className'],
  [{ httpRoute: { gateway: { className: 'envoy' } } }, 'httpRoute.gateway.tlsSecret is required'],
  [{ publicUrl: 'http://privacy.example.com' }, 'publicUrl must start with https://'],
  [{ services: { audit: { calls: ['identify'] } } }, 'names identify, which is not a service'],
  [{ services: { request: { replicas: 3 } } }, 'services.request has no calls'],
  [{ defaults: { autoscaling: { enabled: true, minReplicas: 7 } } }, 'above maxReplicas'],
])('%j is refused, with the reason', (values, reason) => {
  expect(() => renderChart(values)).toThrow(reason);
});

test.each([
  [{ publicURL: 'https://privacy.example.com' }, 'publicURL'],
  [{ sqlServer: { password: 'not here' } }, 'password'],
  [{ secrets: { masterKey: 'not here' } }, '/secrets/masterKey'],
  [{ services: { requests: { replica: 3 } } }, 'replica'],
  [{ services: { requests: { uses: ['minio'] } } }, '/services/requests/uses'],
  [{ defaults: { resources: { limit: { memory: '1Gi' } } } }, 'limit'],
  [{ sqlServer: { tls: true } }, '/sqlServer/tls'],
  [{ publicUrl: 'https://example.com/privacy' }, '/publicUrl'],
  [{ kafka: { brokers: ['kafka.example.com'] } }, '/kafka/brokers'],
  [{ mail: { from: 'Privacy <privacy@example.com>' } }, '/mail/from'],
  [{ drainSeconds: 301 }, '/drainSeconds'],
])('the schema refuses %j', (values, place) => {
  expect(() => renderChart(values)).toThrow(new RegExp(`schema[^]*${place}`));
});

test('one service’s options override the defaults, even with false or an empty list', () => {
  const specs = Object.fromEntries(
    ofKind(variant('every option'), 'Deployment').map(({ metadata, spec }) => [
      metadata.name,
      spec,
    ]),
  );
  expect(specs['complyark-audit'].replicas).toBe(1);
  expect(specs['complyark-audit'].template.spec.topologySpreadConstraints).toBeUndefined();
  expect(specs['complyark-requests'].template.spec.topologySpreadConstraints).toHaveLength(2);
  expect(specs['complyark-documents'].template.spec.containers[0].resources).toEqual({
    requests: { cpu: '100m', memory: '256Mi' },
    limits: { memory: '1Gi' },
  });
});

test('policies, budgets and the migration can each be turned off', () => {
  const off = { enabled: false };
  const values = { networkPolicy: off, migration: off, defaults: { disruptionBudget: off } };
  const kinds = renderChart({ ...REQUIRED, ...values }, []).map(({ kind }) => kind);
  expect([...new Set(kinds)].sort()).toEqual(['Deployment', 'Pod', 'Service']);
});
