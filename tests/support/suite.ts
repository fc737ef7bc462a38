import { afterAll, beforeAll, inject } from 'vitest';
import { startApp, type App } from './app.ts';

/**
 * One running product for a file of API tests, filled in before the first test. It is embedded
 * under `npm test`, and a cluster of processes under `npm run test:cluster`.
 */
export function appForSuite(settings: Record<string, string> = {}) {
  const app = {} as App;
  beforeAll(async () => {
    const start = inject('clusterServers')
      ? (await import('../cluster/cluster.ts')).startCluster
      : startApp;
    Object.assign(app, await start(settings));
  });
  afterAll(() => app.stop?.());
  return app;
}
