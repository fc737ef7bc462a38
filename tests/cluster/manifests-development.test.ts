/** skaffold.yaml, infra/dev-cluster and infra/compose.yaml, held to the chart and the code. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readSettings, unknownSettings } from '../../platform/config.ts';
import { allSchemaFaults } from './manifests-schema.ts';
import {
  ofKind,
  parseManifests,
  podSpecs,
  renderChart,
  ROOT,
  runHelm,
  type Manifest,
  type Secrets,
} from './rendered.ts';

const read = (file: string) => readFileSync(path.join(ROOT, file), 'utf8');
const skaffold = parse(read('skaffold.yaml'));
const compose = parse(read('infra/compose.yaml'), { merge: true });

function renderServers() {
  const { name, chartPath, setFiles } = skaffold.deploy.helm.releases[0];
  const realm = `--set-file=realm=${path.join(ROOT, setFiles.realm)}`;
  return parseManifests(runHelm(['template', name, path.join(ROOT, chartPath), realm]));
}

function secretsIn(manifests: Manifest[]): Secrets {
  const { metadata, data } = ofKind(manifests, 'Secret')[0]!;
  const entries = Object.entries<string>(data).map(([key, value]) => [key, atob(value)]);
  return { [metadata.name]: Object.fromEntries(entries) };
}

describe('the development cluster', () => {
  let servers: Manifest[];
  let all: Manifest[];
  let env: Record<string, Record<string, string>>;

  beforeAll(() => {
    const { name, valuesFiles } = skaffold.deploy.helm.releases[1];
    const files = valuesFiles.map((file: string) => path.join(ROOT, file));
    servers = renderServers();
    all = [...servers, ...renderChart({ image: { repository: 'complyark' } }, files, name)];
    const pods = ['StatefulSet', 'Deployment'].flatMap((kind) =>
      podSpecs(all, secretsIn(servers), kind),
    );
    env = Object.fromEntries(pods.map((pod) => [pod.name, pod.env]));
  });

  const addresses = () =>
    ofKind(all, 'Service').flatMap(({ metadata, spec }) =>
      spec.ports.map(({ port }: any) => `${metadata.name}:${port}`),
    );

  test('fits the Kubernetes schemas', async () => {
    expect(ofKind(servers, 'StatefulSet')).toHaveLength(5);
    expect(await allSchemaFaults(servers)).toEqual([]);
  });

  test('makes up new secrets for each install, which ComplyArk accepts', () => {
    const first = secretsIn(servers)['dev-secrets']!;
    const second = secretsIn(renderServers())['dev-secrets']!;
    expect(Object.keys(first).filter((key) => first[key] === second[key])).toEqual(['smtp-url']);
    expect(readSettings(env.identity!).COMPLYARK_MASTER_KEY).toHaveLength(32);
  });

  test('points every setting at a Service that it has', () => {
    const { identity, documents, notifications, kafka, keycloak } = env;
    expect(addresses()).toEqual(
      expect.arrayContaining([
        `${identity!.COMPLYARK_SQL_HOST}:${identity!.COMPLYARK_SQL_PORT}`,
        identity!.COMPLYARK_KAFKA_BROKERS,
        new URL(kafka!.KAFKA_ADVERTISED_LISTENERS!).host,
        new URL(identity!.COMPLYARK_KEYCLOAK_INTERNAL_URL!).host,
        new URL(documents!.COMPLYARK_S3_URL!).host,
        new URL(notifications!.COMPLYARK_SMTP_URL!).host,
        `${new URL(keycloak!.COMPLYARK_GATEWAY_URL!).host}:80`,
      ]),
    );
  });

  test('gives Keycloak the realm, with a value for each of its placeholders', () => {
    const realm: string = ofKind(servers, 'ConfigMap')[0]!.data['realm.json'];
    const names = [...realm.matchAll(/COMPLYARK_[A-Z_]+/g)].map(([name]) => name);
    expect(realm).toBe(read('infra/keycloak/realm.json'));
    expect(Object.keys(env.keycloak!)).toEqual(expect.arrayContaining([...new Set(names)]));
  });

  test('forwards the very addresses that the realm and ComplyArk expect of each other', () => {
    const forwarded: Record<string, string> = {};
    for (const { resourceName, port, localPort } of skaffold.portForward) {
      expect(addresses()).toContain(`${resourceName}:${port}`);
      forwarded[resourceName] = `http://localhost:${localPort}`;
    }
    expect(env.identity).toMatchObject({
      COMPLYARK_PUBLIC_URL: forwarded['complyark-gateway'],
      COMPLYARK_KEYCLOAK_URL: forwarded.keycloak,
    });
    expect(env.keycloak).toMatchObject({
      COMPLYARK_PUBLIC_URL: forwarded['complyark-gateway'],
      KC_HOSTNAME: forwarded.keycloak,
      COMPLYARK_KEYCLOAK_CLIENT_SECRET: env.identity!.COMPLYARK_KEYCLOAK_CLIENT_SECRET,
    });
  });

  test('runs the same images as Compose does', () => {
    const images = ofKind(servers, 'StatefulSet').map(
      ({ spec }) => spec.template.spec.containers[0].image,
    );
    const composed = Object.values<any>(compose.services).flatMap(({ image }) => image ?? []);
    expect(images).toEqual(expect.arrayContaining([...new Set(composed)]));
  });
});

describe('the Compose file', () => {
  const { environment } = compose.services.complyark;

  test('names only real settings, as does its example', () => {
    const example = read('infra/compose.env.example').match(/COMPLYARK_\w+/g)!;
    const named = Object.fromEntries(example.map((name) => [name, '']));
    expect(unknownSettings({ ...environment, ...named })).toEqual([]);
  });

  test('has no default for any secret of the server', () => {
    for (const name of ['MASTER_KEY', 'SIGNING_KEY', 'ADMIN_PASSWORD', 'SQL_PASSWORD']) {
      expect(environment[`COMPLYARK_${name}`]).toMatch(`\${COMPLYARK_${name}:?`);
      expect(read('infra/compose.env.example')).not.toContain(`COMPLYARK_${name}=`);
    }
  });

  test('publishes ports on loopback only', () => {
    const ports = Object.values<any>(compose.services).flatMap((service) => service.ports ?? []);
    expect(ports.map((port) => port.split(':')[0])).toEqual(Array(5).fill('127.0.0.1'));
  });
});
