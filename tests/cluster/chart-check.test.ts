/** Runs the command of the `helm test` pod, with only its addresses swapped. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { freePort } from '../../infra/servers/server.ts';
import { serveHealth } from '../../platform/rpc/health.ts';
import { run } from '../support/process.ts';
import { variant } from './chart-variants.ts';
import { startCluster, type Cluster } from './cluster.ts';
import { ofKind } from './rendered.ts';

let cluster: Cluster;

beforeAll(async () => {
  cluster = await startCluster();
});
afterAll(() => cluster?.stop());

function helmTest(gateway = cluster.url) {
  const { command, args } = ofKind(variant('a production set-up'), 'Pod')[0]!.spec.containers[0];
  const local = args.map((address: string) => {
    if (address === 'http://complyark-gateway.privacy.svc.cluster.local:80') return gateway;
    const [, service] = /^complyark-(\w+)\.privacy\.svc\.cluster\.local:50052$/.exec(address)!;
    return `127.0.0.1:${cluster.podsOf(service!)[0]!.env.COMPLYARK_HEALTH_PORT}`;
  });
  return run({}, { command: [process.execPath, ...command.slice(1)], args: local }).ended;
}

test('it passes on a healthy installation, having asked every service', async () => {
  const { code, output } = await helmTest();
  expect(output.match(/^ok .* is serving$/gm)).toHaveLength(6);
  expect(output).not.toContain('FAILED');
  expect(code).toBe(0);
});

test('it fails when the gateway cannot be reached', async () => {
  const { code, output } = await helmTest(`http://127.0.0.1:${await freePort()}`);
  expect(output).toMatch(/FAILED +the gateway is ready: .*ECONNREFUSED/);
  expect(code).toBe(1);
});

test('it fails for a service that is down or not ready, and for the calls that need it', async () => {
  const audit = cluster.podsOf('audit')[0]!;
  await audit.stop();
  using _starting = await serveHealth(`127.0.0.1:${audit.env.COMPLYARK_HEALTH_PORT}`);
  await cluster.podsOf('organisations')[0]!.stop();
  const { code, output } = await helmTest();
  expect(output.match(/^FAILED .*/gm)).toEqual([
    expect.stringContaining('is not serving'),
    expect.stringContaining('ECONNREFUSED'),
    expect.stringMatching(/requests asks organisations .* answered 503/),
  ]);
  expect(code).toBe(1);
});
