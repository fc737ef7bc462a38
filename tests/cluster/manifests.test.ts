import { describe, expect, test } from 'vitest';
import { variant, VARIANTS } from './chart-variants.ts';
import { allSchemaFaults, schemaFaults } from './manifests-schema.ts';
import { ofKind, podOf, type Manifest } from './rendered.ts';

function selected(manifests: Manifest[], labels: Record<string, string>) {
  return ofKind(manifests, 'Deployment', 'Job', 'Pod')
    .filter((workload) =>
      Object.entries(labels).every(
        ([key, value]) => podOf(workload).metadata.labels![key] === value,
      ),
    )
    .map(({ metadata }) => metadata.name);
}

function named(manifests: Manifest[], kind: string, name: string) {
  return ofKind(manifests, kind).find(({ metadata }) => metadata.name === name)!;
}

describe('the schema check', () => {
  const copyOf = (kind: string) => structuredClone(ofKind(variant('every option'), kind)[0]!);

  test('refuses a misspelt key deep in a Deployment', async () => {
    const deployment = copyOf('Deployment');
    podOf(deployment).spec.containers[0].securityContext.readOnlyRootFileSystem = true;
    expect(await schemaFaults(deployment)).toEqual([
      expect.stringContaining(
        '/containers/0/securityContext/readOnlyRootFileSystem is not a field',
      ),
    ]);
  });

  test('refuses a misspelt key in an HTTPRoute', async () => {
    const route = copyOf('HTTPRoute');
    route.spec.rules[0].timeouts.requests = '1s';
    expect(await schemaFaults(route)).toEqual([expect.stringContaining('/timeouts/requests')]);
  });

  test('refuses a value of the wrong type', async () => {
    const job = copyOf('Job');
    podOf(job).spec.containers[0].env[0].value = true;
    expect(await schemaFaults(job)).toEqual([expect.stringContaining('must be string')]);
  });
});

describe.each(VARIANTS)('the chart with %s', (name) => {
  test('fits the Kubernetes and Gateway API schemas', async () => {
    expect(await allSchemaFaults(variant(name))).toEqual([]);
  });

  test('gives each object a name of its own that DNS can hold', () => {
    const names = variant(name).map(({ kind, metadata }) => `${kind} ${metadata.name}`);
    expect(new Set(names).size).toBe(names.length);
    for (const each of names) expect(each).toMatch(/ [a-z][a-z0-9-]{0,61}[a-z0-9]$/);
  });

  test('meets the restricted pod security standard, with nothing to write to and no token', () => {
    const pods = ofKind(variant(name), 'Deployment', 'Job', 'Pod').map((each) => podOf(each).spec);
    expect(pods).toHaveLength(9);
    for (const pod of pods) {
      expect(pod).toMatchObject({ automountServiceAccountToken: false, enableServiceLinks: false });
      expect(pod.securityContext).toEqual({
        runAsNonRoot: true,
        seccompProfile: { type: 'RuntimeDefault' },
      });
      expect(JSON.stringify(pod)).not.toMatch(/"(host[A-Z]\w*|host|initContainers)":/);
      for (const volume of pod.volumes ?? []) expect(volume).toHaveProperty('projected');
      for (const container of pod.containers) {
        expect(container.securityContext).toEqual({
          allowPrivilegeEscalation: false,
          readOnlyRootFilesystem: true,
          capabilities: { drop: ['ALL'] },
        });
        expect(container.resources.limits.memory).toBeDefined();
      }
    }
  });

  test('has each selector pick the pods of its own Deployment and no others', () => {
    const manifests = variant(name);
    const kinds = ['Deployment', 'Service', 'PodDisruptionBudget', 'NetworkPolicy'];
    for (const { kind, metadata, spec } of ofKind(manifests, ...kinds)) {
      const selectors = [
        kind === 'Service' ? spec.selector : (spec.selector ?? spec.podSelector).matchLabels,
        ...(spec.template?.spec.topologySpreadConstraints ?? []).map(
          (spread: any) => spread.labelSelector.matchLabels,
        ),
      ];
      for (const labels of selectors) expect(selected(manifests, labels)).toEqual([metadata.name]);
    }
  });

  test('leads every Service and policy to the ports that its pods open', () => {
    const manifests = variant(name);
    for (const deployment of ofKind(manifests, 'Deployment')) {
      const { ports } = podOf(deployment).spec.containers[0];
      const service = named(manifests, 'Service', deployment.metadata.name).spec;
      const policy = named(manifests, 'NetworkPolicy', deployment.metadata.name).spec;
      const numbers = ports.map((port: any) => port.containerPort);
      expect(service.ports.map((port: any) => port.targetPort)).toEqual(
        ports.map((port: any) => port.name),
      );
      expect(policy.ingress.map((rule: any) => rule.ports[0].port)).toEqual(numbers);
    }
  });

  test('leaves the number of replicas to an autoscaler exactly where there is one', () => {
    const manifests = variant(name);
    const scaled = ofKind(manifests, 'HorizontalPodAutoscaler');
    const unfixed = ofKind(manifests, 'Deployment').filter(({ spec }) => !('replicas' in spec));
    expect(scaled.map(({ spec }) => spec.scaleTargetRef.name)).toEqual(
      unfixed.map(({ metadata }) => metadata.name),
    );
  });
});

describe('the way in', () => {
  test('an Ingress ends TLS for the public host and has room for a 100 MB file', () => {
    const manifests = variant('a production set-up');
    const { metadata, spec } = ofKind(manifests, 'Ingress')[0]!;
    const { port } = named(manifests, 'Service', 'complyark-gateway').spec.ports[0];
    expect(spec).toMatchObject({
      ingressClassName: 'traefik',
      tls: [{ hosts: ['privacy.example.com'], secretName: 'privacy-example-com' }],
      rules: [{ host: 'privacy.example.com' }],
    });
    expect(spec.rules[0].http.paths[0].backend.service).toEqual({
      name: 'complyark-gateway',
      port: { number: port },
    });
    expect(metadata.annotations!['nginx.org/client-max-body-size']).toBe('110m');
  });

  test('an HTTPRoute joins a Gateway that exists, and waits for a slow upload', () => {
    const manifests = variant('every option');
    expect(ofKind(manifests, 'Ingress', 'Gateway')).toEqual([]);
    expect(ofKind(manifests, 'HTTPRoute').map(({ spec }) => spec)).toEqual([
      {
        parentRefs: [{ name: 'public', namespace: 'gateways', sectionName: 'https' }],
        hostnames: ['privacy.example.com'],
        rules: [
          {
            backendRefs: [{ name: 'complyark-gateway', port: 8080 }],
            timeouts: { request: '30m' },
          },
        ],
      },
    ]);
  });

  test('the chart’s own Gateway serves over TLS only, and redirects plain HTTP', () => {
    const manifests = variant('its own Gateway and the longest release name');
    const rulesOn = (protocol: string) => {
      const { metadata, spec } = ofKind(manifests, 'Gateway')[0]!;
      const listener = spec.listeners.find((each: any) => each.protocol === protocol);
      const routes = ofKind(manifests, 'HTTPRoute').filter(({ spec: { parentRefs } }) =>
        parentRefs.some((to: any) => to.name === metadata.name && to.sectionName === listener.name),
      );
      return { tls: listener.tls, rules: routes.flatMap((route) => route.spec.rules) };
    };
    expect(rulesOn('HTTPS')).toMatchObject({
      tls: { certificateRefs: [{ name: 'tls' }] },
      rules: [{ backendRefs: [{ port: 80 }] }],
    });
    expect(rulesOn('HTTP').rules).toMatchObject([
      { filters: [{ requestRedirect: { scheme: 'https' } }] },
    ]);
  });
});
