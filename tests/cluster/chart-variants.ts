/** Sets of values that between them take every branch of the chart's templates. */
import path from 'node:path';
import { renderChart, ROOT, secrets, type Manifest, type Secrets } from './rendered.ts';

/** Only what has no default. */
export const REQUIRED = {
  image: { repository: 'complyark' },
  publicUrl: 'https://privacy.example.com',
  existingSecret: 'complyark',
  sqlServer: { host: 'sql.example.com', user: 'complyark' },
  kafka: { brokers: ['kafka.example.com:9092'] },
  s3: { url: 'https://files.example.com' },
  mail: { from: 'privacy@example.com' },
};

const EVERYTHING = {
  image: { tag: `1.2.3@sha256:${'a'.repeat(64)}`, pullSecrets: ['registry'] },
  secrets: { kafkaPassword: { name: 'kafka-user', key: 'password' } },
  sqlServer: { ca: { name: 'authorities', key: 'sql.crt' } },
  kafka: { tls: true, ca: { name: 'kafka-user' }, sasl: 'scram-sha-512', user: 'complyark' },
  s3: { ca: { name: 'authorities', key: 's3.crt' } },
  extraCa: { name: 'authorities', key: 'other.crt' },
  drainSeconds: 120,
  ingress: { enabled: false },
  httpRoute: {
    enabled: true,
    parentRefs: [{ name: 'public', namespace: 'gateways', sectionName: 'https' }],
    annotations: { team: 'privacy' },
  },
  gatewayService: { type: 'NodePort', port: 8080, annotations: { team: 'privacy' } },
  networkPolicy: { gatewayFrom: [{ namespaceSelector: { matchLabels: { role: 'edge' } } }] },
  defaults: {
    autoscaling: { enabled: true },
    disruptionBudget: { maxUnavailable: '25%' },
    nodeSelector: { pool: 'apps' },
    tolerations: [{ key: 'apps', operator: 'Exists' }],
    affinity: {
      nodeAffinity: {
        requiredDuringSchedulingIgnoredDuringExecution: {
          nodeSelectorTerms: [{ matchExpressions: [{ key: 'disk', operator: 'Exists' }] }],
        },
      },
    },
    priorityClassName: 'high',
    serviceAccountName: 'complyark',
    podLabels: { team: 'privacy', 'app.kubernetes.io/component': 'mistaken' },
    podAnnotations: { team: 'privacy' },
    extraEnv: [{ name: 'OTEL_METRIC_EXPORT_INTERVAL', value: '15000' }],
  },
  services: { audit: { replicas: 1, autoscaling: { enabled: false }, topologySpread: [] } },
};

const OWN_GATEWAY = {
  ...REQUIRED,
  httpRoute: { enabled: true, timeout: '', gateway: { className: 'envoy', tlsSecret: 'tls' } },
};

export const ALL_SECRETS: Secrets = {
  ...secrets,
  'dev-secrets': secrets.complyark!,
  'kafka-user': { password: 'the Kafka password', 'ca.crt': 'Kafka authority' },
  authorities: { 'sql.crt': 'SQL authority', 's3.crt': 'S3 authority', 'other.crt': 'others' },
};

export const DEV_VALUES = path.join(ROOT, 'infra', 'dev-cluster', 'complyark-values.yaml');

const RENDERERS = {
  'only the required values': () => renderChart(REQUIRED, []),
  'a production set-up': () => renderChart(),
  'every option': () => renderChart(EVERYTHING),
  'its own Gateway and the longest release name': () =>
    renderChart(OWN_GATEWAY, [], 'a'.repeat(53)),
  'the development values': () => renderChart({ image: REQUIRED.image }, [DEV_VALUES]),
};

export type Variant = keyof typeof RENDERERS;
export const VARIANTS = Object.keys(RENDERERS) as Variant[];

const rendered: Partial<Record<Variant, Manifest[]>> = {};

export function variant(name: Variant): Manifest[] {
  return (rendered[name] ??= RENDERERS[name]());
}
