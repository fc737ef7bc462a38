import { describe, expect, test } from 'vitest';
import { readSettings, SETTINGS } from '../../platform/config.ts';
import { targetOf } from '../../platform/rpc/network.ts';
import { ALL_SECRETS, variant, VARIANTS } from './chart-variants.ts';
import { ofKind, podOf, podSpecs, renderChart, secrets } from './rendered.ts';

const KNOWN = [...Object.keys(SETTINGS.shape), 'NODE_EXTRA_CA_CERTS'];
const SERVICES = ['audit', 'documents', 'identity', 'notifications', 'organisations', 'requests'];

function containersOf(name: (typeof VARIANTS)[number]) {
  return ['Deployment', 'Job'].flatMap((kind) => podSpecs(variant(name), ALL_SECRETS, kind));
}

describe.each(VARIANTS)('the chart with %s', (name) => {
  test('sets only real settings, to values that ComplyArk accepts', () => {
    for (const { env } of containersOf(name)) {
      expect(KNOWN).toEqual(expect.arrayContaining(Object.keys(env)));
      expect(() => readSettings(env)).not.toThrow();
    }
  });

  test('mounts exactly the files that its settings name', () => {
    for (const { env, files } of containersOf(name)) {
      const paths = Object.entries(env).filter(([setting]) => /_FILE$|_CERTS$/.test(setting));
      expect(Object.keys(files)).toEqual(paths.map(([, file]) => file));
    }
  });

  test('probes each process where it listens, and gives it time to drain', () => {
    for (const deployment of ofKind(variant(name), 'Deployment')) {
      const pod = podOf(deployment).spec;
      const { startupProbe, livenessProbe, readinessProbe } = pod.containers[0];
      const { name: part, args, env, ports } = podSpecs([deployment], ALL_SECRETS)[0]!;
      const settings = readSettings(env);
      const health = settings.COMPLYARK_HEALTH_PORT;
      const probes = [startupProbe, livenessProbe, readinessProbe].map(
        (probe) => probe.grpc ?? probe.httpGet,
      );
      const alive = { port: health, service: 'liveness' };
      const paths = ['/healthz', '/healthz', '/readyz'];
      expect({ ports, probes }).toEqual(
        part === 'gateway'
          ? {
              ports: { http: settings.PORT },
              probes: paths.map((path) => ({ port: 'http', path })),
            }
          : {
              ports: { grpc: settings.COMPLYARK_GRPC_PORT, health },
              probes: [alive, alive, { port: health }],
            },
      );
      expect(args).toEqual(['serve', part]);
      expect(settings.COMPLYARK_HOST).toBe('0.0.0.0');
      expect(pod.terminationGracePeriodSeconds).toBe(settings.COMPLYARK_DRAIN_SECONDS + 30);
    }
  });

  test('sends every call to a headless Service, on the port of its pods', () => {
    const targets = ofKind(variant(name), 'Service')
      .filter(({ spec }) => spec.clusterIP === 'None')
      .map(({ metadata, spec }) => {
        return `dns:${metadata.name}.privacy.svc.cluster.local:${spec.ports[0].port}`;
      });
    for (const { env } of podSpecs(variant(name), ALL_SECRETS)) {
      expect(SERVICES.map((service) => targetOf(service, readSettings(env)))).toEqual(targets);
    }
  });
});

test('each secret reaches only the pods that need it', () => {
  const holders: Record<string, string[]> = {};
  for (const workload of ofKind(variant('every option'), 'Deployment', 'Job', 'Pod')) {
    const { name, env, envFrom } = podOf(workload).spec.containers[0];
    expect(envFrom).toBeUndefined();
    for (const { name: setting, valueFrom } of env) {
      if (valueFrom) (holders[setting] ??= []).push(name);
    }
  }
  for (const names of Object.values(holders)) names.sort();
  expect(holders).toEqual({
    COMPLYARK_SIGNING_KEY: [...SERVICES, 'gateway'].sort(),
    COMPLYARK_MASTER_KEY: SERVICES,
    COMPLYARK_SQL_PASSWORD: [...SERVICES, 'migrate'].sort(),
    COMPLYARK_KAFKA_PASSWORD: SERVICES,
    COMPLYARK_S3_ACCESS_KEY: ['documents'],
    COMPLYARK_S3_SECRET_KEY: ['documents'],
    COMPLYARK_SMTP_URL: ['notifications'],
    COMPLYARK_ADMIN_PASSWORD: ['identity'],
    COMPLYARK_KEYCLOAK_CLIENT_SECRET: ['identity'],
  });
});

test('no secret is made by the chart, and none is asked for that is not in use', () => {
  const { 'kafka-password': _, 'keycloak-client-secret': __, ...used } = secrets.complyark!;
  const manifests = variant('only the required values');
  expect(ofKind(manifests, 'Secret')).toEqual([]);
  expect(podSpecs(manifests, { complyark: used })).toHaveLength(7);
});

test('a reference to a missing Secret or key is an error, as it is in a cluster', () => {
  const manifests = variant('a production set-up');
  expect(() => podSpecs(manifests, { complyark: secrets.complyark! })).toThrow(
    'No Secret complyark-grpc.',
  );
  expect(() => podSpecs(manifests, { ...secrets, complyark: {} })).toThrow(
    'has no key signing-key',
  );
});

test('each certificate setting leads to the Secret and key that the values name', () => {
  const { env, files } = containersOf('every option').find(({ name }) => name === 'documents')!;
  const contents = Object.entries(env)
    .filter(([, value]) => value in files)
    .map(([setting, file]) => [setting, files[file]!.content]);
  expect(Object.fromEntries(contents)).toEqual({
    COMPLYARK_GRPC_CA_FILE: 'authority',
    COMPLYARK_GRPC_CERT_FILE: 'certificate',
    COMPLYARK_GRPC_KEY_FILE: 'private key',
    COMPLYARK_SQL_CA_FILE: 'SQL authority',
    COMPLYARK_KAFKA_CA_FILE: 'Kafka authority',
    COMPLYARK_S3_CA_FILE: 'S3 authority',
    NODE_EXTRA_CA_CERTS: 'others',
  });
});

test('a zero reaches the process, and does not fall back to its default', () => {
  const values = { drainSeconds: 0, trustProxy: 0, telemetry: { tracePercent: 0 } };
  const { env } = podSpecs(renderChart(values), secrets).find(({ name }) => name === 'gateway')!;
  expect(env).toMatchObject({
    COMPLYARK_DRAIN_SECONDS: '0',
    COMPLYARK_TRUST_PROXY: '0',
    COMPLYARK_TRACE_PERCENT: '0',
  });
});

test('an extra variable replaces the chart’s own of that name', () => {
  const host = { name: 'COMPLYARK_HOST', value: '::' };
  const [deployment] = ofKind(renderChart({ defaults: { extraEnv: [host] } }), 'Deployment');
  const { env } = podOf(deployment!).spec.containers[0];
  expect(env.filter(({ name }: typeof host) => name === host.name)).toEqual([host]);
});

test('the database is migrated before an install or upgrade, with the SQL settings alone', () => {
  const manifests = variant('a production set-up');
  const { args, env } = podSpecs(manifests, secrets, 'Job')[0]!;
  expect(ofKind(manifests, 'Job')[0]!.metadata.annotations).toMatchObject({
    'helm.sh/hook': 'pre-install,pre-upgrade',
  });
  expect(args).toEqual(['migrate']);
  expect(Object.keys(env).filter((name) => !name.includes('_SQL_'))).toEqual([
    'COMPLYARK_LOG_LEVEL',
  ]);
});
