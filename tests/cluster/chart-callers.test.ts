import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SERVICES } from '../../platform/cli/services.ts';
import { contracts } from '../../protos/generated/catalogue.ts';
import { variant } from './chart-variants.ts';
import { ofKind, podSpecs, renderChart, ROOT, secrets, type Manifest } from './rendered.ts';

const COMPONENT = 'app.kubernetes.io/component';
const NAMES = SERVICES.map(({ name }) => name).sort();

/** The owners of the contracts that a service's code passes to `connect`. */
function calledBy(service: string): string[] {
  const files = globSync(path.join(ROOT, 'services', service, '**', '*.ts'));
  const code = files.filter((file) => !file.endsWith('.test.ts')).map((file) => readFileSync(file));
  return [...code.join('\n').matchAll(/\bconnect\(\s*(\w+)\s*\)/g)].map(([call, given]) => {
    const contract = contracts.find(({ name }) => name.endsWith(`.${given}`));
    if (!contract) throw new Error(`Cannot tell which service ${call} in ${service} reaches.`);
    return contract.owner;
  });
}

/** For each component, those that its policy lets in on a port. */
function admitted(manifests: Manifest[], port: number): Record<string, string[]> {
  const entries = ofKind(manifests, 'NetworkPolicy').flatMap(({ spec }) =>
    spec.ingress
      .filter((rule: any) => rule.ports[0].port === port)
      .map((rule: any) => [
        spec.podSelector.matchLabels[COMPONENT],
        rule.from?.map((peer: any) => peer.podSelector?.matchLabels[COMPONENT] ?? peer),
      ]),
  );
  return Object.fromEntries(entries);
}

test('the chart runs the gateway and every service that the code has', () => {
  const parts = podSpecs(variant('a production set-up'), secrets).map(({ name }) => name);
  expect(parts).toEqual([...NAMES, 'gateway'].sort());
});

test('each service admits the gateway and the services whose code calls it, and no others', () => {
  const callersOf = (service: string) =>
    NAMES.filter((caller) => caller !== service && calledBy(caller).includes(service));
  expect(admitted(variant('a production set-up'), 50051)).toEqual(
    Object.fromEntries(NAMES.map((name) => [name, ['gateway', ...callersOf(name)].sort()])),
  );
});

test('only the test pod may ask a service for its health', () => {
  expect(admitted(variant('a production set-up'), 50052)).toEqual(
    Object.fromEntries(NAMES.map((name) => [name, ['test']])),
  );
});

test('the gateway is open to anyone until peers are named, and then to them and the test pod', () => {
  expect(admitted(variant('a production set-up'), 3000)).toStrictEqual({ gateway: undefined });
  expect(admitted(variant('every option'), 3000)).toEqual({
    gateway: [{ namespaceSelector: { matchLabels: { role: 'edge' } } }, 'test'],
  });
});

test('a new service needs only its entry in the values', () => {
  const manifests = renderChart({ services: { notices: { calls: ['documents'], uses: ['s3'] } } });
  const own = manifests.filter(({ metadata }) => metadata.name === 'complyark-notices');
  expect(own.map(({ kind }) => kind).sort()).toEqual([
    'Deployment',
    'NetworkPolicy',
    'PodDisruptionBudget',
    'Service',
  ]);
  expect(podSpecs(own, secrets)).toMatchObject([
    { args: ['serve', 'notices'], env: { COMPLYARK_S3_BUCKET: 'complyark' } },
  ]);
  expect(admitted(manifests, 50051)).toMatchObject({
    notices: ['gateway'],
    documents: expect.arrayContaining(['notices']),
  });
});
