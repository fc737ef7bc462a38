/** The chart as Helm renders it, and what Kubernetes would then hand each container. */
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { parseAllDocuments } from 'yaml';
import { helm } from '../../infra/servers/helm.ts';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CHART = path.join(ROOT, 'charts', 'complyark');
export const VALUES = path.join(import.meta.dirname, 'values.yaml');

export interface Manifest {
  apiVersion: string;
  kind: string;
  metadata: { name: string; labels?: Record<string, string>; annotations?: Record<string, string> };
  [field: string]: any;
}

/** By the Secret's name, then by key. */
export type Secrets = Record<string, Record<string, string>>;

/** The Secrets that values.yaml refers to. The certificates stand in for real ones. */
export const secrets: Secrets = {
  complyark: {
    'master-key': randomBytes(32).toString('base64'),
    'signing-key': randomBytes(32).toString('base64'),
    'admin-password': 'a first password for the tests',
    'sql-password': 'the SQL password',
    'kafka-password': 'the Kafka password',
    's3-access-key': 'the-access-key',
    's3-secret-key': 'the S3 secret key',
    'smtp-url': 'smtps://complyark:password@mail.example.com:465',
    'keycloak-client-secret': 'the client secret',
  },
  'complyark-grpc': { 'ca.crt': 'authority', 'tls.crt': 'certificate', 'tls.key': 'private key' },
};

export function parseManifests(text: string): Manifest[] {
  // Kubernetes reads YAML 1.1, in which a bare `on` is a boolean.
  return parseAllDocuments(text, { version: '1.1' }).flatMap((document) => {
    if (document.errors[0]) throw document.errors[0];
    return document.toJS() ?? [];
  });
}

/** Gives Helm's output, or throws with its complaint. It is shown no cluster. */
export function runHelm(args: string[], input?: string): string {
  const env = { ...process.env, KUBECONFIG: path.join(CHART, 'no-cluster') };
  const { status, stdout, stderr, error } = spawnSync(helm(), args, {
    input,
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(stderr + stdout);
  return stdout;
}

/** Renders the release `complyark` from `values` laid over `files`, hooks included. */
export function renderChart(values: object = {}, files = [VALUES], release = 'complyark') {
  const sources = [...files, '-'].flatMap((file) => ['--values', file]);
  const args = ['template', release, CHART, '--namespace', 'privacy', ...sources];
  return parseManifests(runHelm(args, JSON.stringify(values)));
}

export interface MountedFile {
  secret: string;
  key: string;
  content: string;
}

export interface PodSpec {
  /** `gateway`, `identity` and so on. */
  name: string;
  /** What follows `complyark`. */
  args: string[];
  env: Record<string, string>;
  /** By name: `http`, or `grpc` and `health`. */
  ports: Record<string, number>;
  /** By path in the container, which is the value of a setting in `env`. */
  files: Record<string, MountedFile>;
}

function entry(from: Secrets, kind: string, name: string, key?: string): any {
  const found = key === undefined ? from[name] : from[name]?.[key];
  if (found !== undefined) return found;
  throw new Error(from[name] ? `The ${kind} ${name} has no key ${key}.` : `No ${kind} ${name}.`);
}

function environmentOf(container: any, secrets: Secrets, configMaps: Secrets) {
  const env: Record<string, string> = {};
  for (const { prefix = '', secretRef, configMapRef } of container.envFrom ?? []) {
    const entries = secretRef
      ? entry(secrets, 'Secret', secretRef.name)
      : entry(configMaps, 'ConfigMap', configMapRef.name);
    for (const key of Object.keys(entries)) env[prefix + key] = entries[key];
  }
  for (const { name, value = '', valueFrom } of container.env ?? []) {
    const { secretKeyRef: secret, configMapKeyRef: map } = valueFrom ?? {};
    if (secret) env[name] = entry(secrets, 'Secret', secret.name, secret.key);
    else if (map) env[name] = entry(configMaps, 'ConfigMap', map.name, map.key);
    else if (valueFrom) throw new Error(`Only a cluster can give ${name} its value.`);
    else {
      // As in Kubernetes, $(NAME) is an earlier variable and $$ is a dollar sign.
      const expand = (all: string, other?: string) => (other ? (env[other] ?? all) : '$');
      env[name] = value.replace(/\$\$|\$\((\w+)\)/g, expand);
    }
  }
  return env;
}

function filesOf(pod: any, secrets: Secrets) {
  const files: PodSpec['files'] = {};
  for (const { name, mountPath } of pod.containers[0].volumeMounts ?? []) {
    const volume = pod.volumes?.find((each: any) => each.name === name);
    for (const { secret } of volume?.projected?.sources ?? []) {
      for (const { key, path: file } of secret.items) {
        const content = entry(secrets, 'Secret', secret.name, key);
        files[path.posix.join(mountPath, file)] = { secret: secret.name, key, content };
      }
    }
  }
  return files;
}

/** One for each Deployment, or each object of another kind. A reference to nothing throws. */
export function podSpecs(manifests: Manifest[], secrets: Secrets, kind = 'Deployment'): PodSpec[] {
  const configMaps = Object.fromEntries(
    ofKind(manifests, 'ConfigMap').map(({ metadata, data }) => [metadata.name, data]),
  );
  return ofKind(manifests, kind).map((manifest) => {
    const pod = podOf(manifest).spec;
    const [container] = pod.containers;
    const ports = (container.ports ?? []).map((port: any) => [port.name, port.containerPort]);
    return {
      name: container.name,
      args: container.args,
      env: environmentOf(container, secrets, configMaps),
      ports: Object.fromEntries(ports),
      files: filesOf(pod, secrets),
    };
  });
}

export function ofKind(manifests: Manifest[], ...kinds: string[]): Manifest[] {
  return manifests.filter(({ kind }) => kinds.includes(kind));
}

/** The metadata and spec of a Pod, or of the pods that a workload makes. */
export function podOf(manifest: Manifest): { metadata: Manifest['metadata']; spec: any } {
  return manifest.kind === 'Pod' ? manifest : manifest.spec.template;
}
