/** From what the chart renders to what can run on this machine, changing as little as possible. */
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort, runTool } from '../../infra/servers/server.ts';
import { Pod } from './pod.ts';
import { podSpecs, renderChart, secrets, type PodSpec } from './rendered.ts';

const REPLICAS = { gateway: 2, requests: 2 };

/** Self-signed, so it is its own authority. */
export function serviceCertificate(folder: string) {
  const [cert, key] = ['crt', 'key'].map((ending) =>
    path.join(folder, `${randomBytes(4).toString('hex')}.${ending}`),
  );
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=complyark-service';
  const files = ['-addext', 'subjectAltName=DNS:complyark-service', '-out', cert!, '-keyout', key!];
  runTool('openssl', [...request.split(' '), ...files], { stdio: 'ignore' });
  return {
    'ca.crt': readFileSync(cert!, 'utf8'),
    'tls.crt': readFileSync(cert!, 'utf8'),
    'tls.key': readFileSync(key!, 'utf8'),
  };
}

/** A part that the run has no server for is left out whole. */
const OPTIONAL_PARTS = {
  COMPLYARK_SQL_HOST: /^COMPLYARK_SQL_/,
  COMPLYARK_KEYCLOAK_URL: /^COMPLYARK_KEYCLOAK_/,
  OTEL_EXPORTER_OTLP_ENDPOINT: /^OTEL_/,
};

function localEnvironment({ env, files }: PodSpec, folder: string, swaps: Record<string, string>) {
  const absent = Object.entries(OPTIONAL_PARTS).filter(([setting]) => !swaps[setting]);
  const kept = Object.entries(env).filter(
    ([name]) => !absent.some(([, names]) => names.test(name)),
  );
  return Object.fromEntries(
    kept.map(([name, value]) => {
      if (!files[value]) return [name, swaps[name] ?? value];
      const file = path.join(folder, path.basename(value));
      writeFileSync(file, files[value].content);
      return [name, file];
    }),
  );
}

/**
 * `swaps` are addresses and secrets. Each reaches only the pods to which the chart gives that very
 * name, so one that the chart forgets or misspells is missed. `extras` have no value in the chart.
 */
export async function podsFromChart(
  folder: string,
  swaps: Record<string, string>,
  extras: Record<string, string>,
) {
  const specs = podSpecs(renderChart(), {
    ...secrets,
    'complyark-grpc': serviceCertificate(folder),
  });
  const rendered = new Set(specs.flatMap(({ env }) => Object.keys(env)));
  const unrendered = Object.entries(extras).filter(([name]) => !rendered.has(name));

  const pods: Pod[] = [];
  for (const spec of specs) {
    for (let replica = 0; replica < (REPLICAS[spec.name] ?? 1); replica++) {
      const own: Record<string, string> = { COMPLYARK_HOST: '127.0.0.1' };
      for (const port of ['PORT', 'COMPLYARK_GRPC_PORT', 'COMPLYARK_HEALTH_PORT'])
        own[port] = String(await freePort());
      const env = localEnvironment(spec, folder, { ...swaps, ...extras, ...own });
      pods.push(new Pod(spec.name, spec.args, { ...env, ...Object.fromEntries(unrendered) }));
    }
  }

  // There is no cluster DNS here to find the replicas.
  const services = pods.filter(({ name }) => name !== 'gateway');
  const addresses = services
    .map(({ name, env }) => `${name}=127.0.0.1:${env.COMPLYARK_GRPC_PORT}`)
    .join(' ');
  for (const pod of pods) pod.env.COMPLYARK_SERVICE_ADDRESSES = addresses;
  return pods;
}
