/** Steps that a person takes in a browser, on our pages and on Keycloak's. */
import type { Browser, Page } from '@playwright/test';
import { onTestFinished } from 'vitest';
import { PASSWORD } from '../../support/people.ts';

/** A browser that has been nowhere else. */
export async function visit(browser: Browser, baseURL: string, path: string) {
  const context = await browser.newContext({ baseURL });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(path);
  return page;
}

export function follow(page: Page, name: string) {
  return page.getByRole('link', { name, exact: true }).click();
}

export async function leaveForKeycloak(page: Page) {
  await follow(page, 'Sign in with Keycloak');
  await page.locator('#username').waitFor();
}

export async function enterPassword(page: Page, username: string, password = PASSWORD) {
  await page.locator('#username').fill(username);
  await page.locator('#password').fill(password);
  await page.getByRole('button', { name: 'Sign In' }).click();
}

export async function choosePassword(page: Page, password: string) {
  await page.locator('#password-new').fill(password);
  await page.locator('#password-confirm').fill(password);
  await page.getByRole('button', { name: 'Submit' }).click();
}

export function see(page: Page, text: string | RegExp) {
  return page.getByText(text).first().waitFor();
}
