import { afterAll, beforeAll } from 'vitest';
import { startApp, type App } from './app.ts';

/** One running product for a file of API tests. It is filled in before the first test. */
export function appForSuite(settings: Record<string, string> = {}) {
  const app = {} as App;
  beforeAll(async () => void Object.assign(app, await startApp(settings)));
  afterAll(() => app.stop());
  return app;
}
