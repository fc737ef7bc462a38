/** Checks manifests against the Kubernetes and Gateway API schemas, refusing unknown keys too. */
import type { Manifest } from './rendered.ts';

const GATEWAY_API = 'gateway.networking.k8s.io';

/** Wraps a value so that `unread` keeps the path of each key that nobody has yet looked at. */
function watch(value: any, path: string, unread: Set<string>): any {
  if (typeof value !== 'object' || value === null) return value;
  const copy: any = Array.isArray(value) ? [] : {};
  for (const [key, child] of Object.entries(value)) {
    const at = `${path}/${key}`;
    const watched = watch(child, at, unread);
    unread.add(at);
    const get = () => {
      unread.delete(at);
      return watched;
    };
    Object.defineProperty(copy, key, { enumerable: true, get });
  }
  return copy;
}

/**
 * The packages ship compiled validators, which let any extra key through. But a validator reads
 * every key that its schema has, so one that it never read is not in the schema.
 */
export async function schemaFaults(manifest: Manifest): Promise<string[]> {
  const { apiVersion, kind, metadata } = manifest;
  const library = apiVersion.startsWith(GATEWAY_API)
    ? '@kubernetes-models/gateway-api'
    : 'kubernetes-models';
  const model = (await import(/* @vite-ignore */ `${library}/${apiVersion}/${kind}`))[kind];

  const unread = new Set<string>();
  const faults: string[] = [];
  try {
    model.prototype.validate.call(watch(manifest, '', unread));
  } catch (error) {
    faults.push((error as Error).message);
  }
  faults.push(...[...unread].map((path) => `${path} is not a field`));
  return faults.map((fault) => `${kind} ${metadata.name}: ${fault}`);
}

export async function allSchemaFaults(manifests: Manifest[]): Promise<string[]> {
  return (await Promise.all(manifests.map(schemaFaults))).flat();
}
