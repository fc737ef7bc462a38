import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Loading the server costs more than most files' tests, so a worker does it once.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['tests/support/seed.ts'],
    // Far from India on purpose: nothing may depend on the server's zone.
    env: { TZ: 'America/Los_Angeles' },
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{platform,gateway,services,web}/**/*.test.ts'] },
      },
      { extends: true, test: { name: 'api', include: ['tests/api/**/*.test.ts'] } },
      { extends: true, test: { name: 'cli', include: ['tests/cli/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'install', include: ['tests/install/**/*.test.ts'], testTimeout: 900_000 },
      },
      {
        extends: true,
        test: {
          name: 'cluster',
          include: ['tests/{api,cluster}/**/*.test.ts'],
          // These look inside the data folder or the process.
          exclude: ['**/*.embedded.test.ts'],
          globalSetup: 'tests/cluster/servers.ts',
          fileParallelism: false,
          testTimeout: 180_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
