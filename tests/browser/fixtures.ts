import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { startApp, type App } from '../support/app.ts';
import { PASSWORD } from '../support/people.ts';

export { expect };

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** Fails the test if the page throws, breaks its content policy or calls a third party. */
export function watch(page: Page) {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()),
  );
  page.on('request', (request) => {
    if (!/^(http:\/\/localhost:|data:|blob:)/.test(request.url())) faults.push(request.url());
  });
  return () => expect(faults).toEqual([]);
}

export const test = base.extend<object, { app: App }>({
  app: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
    async ({}, provide) => {
      const app = await startApp();
      await provide(app);
      await app.stop();
    },
    { scope: 'worker' },
  ],
  page: async ({ page }, provide) => {
    const check = watch(page);
    await provide(page);
    check();
  },
});

/** WCAG 2.1 AA by axe, and no sideways scrolling of the page. */
export async function expectAccessible(page: Page) {
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((animation) => animation.effect?.getTiming().iterations !== Infinity)
        .map((animation) => animation.finished),
    ),
  );
  const { violations } = await new AxeBuilder({ page })
    // No page has frames, so axe need not open a second tab to join their results.
    .setLegacyMode()
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
    .analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`),
  ).toEqual([]);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width).toBeLessThanOrEqual(page.viewportSize()!.width);
}

/** Signs a browser in without the form, for tests that are about something else. */
export async function signInAs(
  page: Page,
  app: Pick<App, 'url'>,
  username: string,
  password = PASSWORD,
) {
  const response = await page.request.post(`${app.url}/api/auth/login`, {
    data: { username, password },
  });
  expect(response.ok()).toBe(true);
}
