import { defineConfig } from '@playwright/test';
import { findBrowser } from './tests/support/find-browser.ts';

export default defineConfig({
  testDir: 'tests/browser',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    // Far from India on purpose: nothing may depend on the browser's zone.
    timezoneId: 'America/Los_Angeles',
    locale: 'en-IN',
    reducedMotion: 'reduce',
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser(), args: ['--disable-quic'] },
  },
});
