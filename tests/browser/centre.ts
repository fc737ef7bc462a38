/** Steps that tests of the public pages share. */
import type { Page } from '@playwright/test';
import type { Client } from '../support/client.ts';
import type { Organisation, Site } from '../support/people.ts';
import { expect } from './fixtures.ts';
import { fill, heading, press } from './staff.ts';

export function homeOf({ url }: Pick<Site, 'url'>, { key }: Pick<Organisation, 'key'>) {
  return `${url}/request/${key}`;
}

export function follow(page: Page, name: string) {
  return page.getByRole('link', { name }).click();
}

/** Fills a step in, and waits for the one that should follow it. */
export async function answer(page: Page, values: Record<string, string>, next: string) {
  await fill(page, values);
  await press(page, 'Continue');
  await expect(heading(page)).toHaveText(next);
}

export async function chooseRight(page: Page, right: string) {
  await follow(page, 'Use your rights');
  await page.getByLabel(right).check();
  await answer(page, {}, 'What is your email address?');
}

export async function skipCode(page: Page, email: string) {
  await fill(page, { 'Email address': email });
  await press(page, 'Skip the code and confirm afterwards');
}

export async function enterCode(page: Page, { mail }: Site, email: string) {
  await expect(page.getByLabel('Six-digit code')).toBeVisible();
  await fill(page, { 'Six-digit code': await mail.code(email) });
  await press(page, 'Confirm code');
}

export async function confirmEmail(page: Page, site: Site, email: string) {
  await fill(page, { 'Email address': email });
  await press(page, 'Email me a code');
  await enterCode(page, site, email);
}

/** Gives the browser a requester's session, for tests that are about something else. */
export function adoptSession(page: Page, { url, cookies }: Client) {
  const pairs = [...cookies.values()].map((cookie) => cookie.split('='));
  return page
    .context()
    .addCookies(pairs.map(([name, value]) => ({ name: name!, value: value!, url: `${url}/api/` })));
}

export function errorSummary(page: Page) {
  return page.getByRole('alert').filter({ hasText: 'There is a problem' });
}
