/** Steps that tests of the staff portals share. */
import type { Locator, Page } from '@playwright/test';
import type { App } from '../support/app.ts';
import { ADMIN_PASSWORD, PASSWORD } from '../support/people.ts';
import { expect, expectAccessible, signInAs } from './fixtures.ts';

export async function expectAccessibleInBothThemes(page: Page) {
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme);
    await expectAccessible(page);
  }
}

export async function openAs(page: Page, app: App, username: string, path: string) {
  await signInAs(page, app, username, username === 'complyarkadmin' ? ADMIN_PASSWORD : PASSWORD);
  await page.goto(app.url + path);
}

export function field(scope: Page | Locator, label: string) {
  return scope.getByLabel(label, { exact: true });
}

export async function fill(scope: Page | Locator, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) await field(scope, label).fill(value);
}

export function press(scope: Page | Locator, name: string) {
  return scope.getByRole('button', { name, exact: true }).click();
}

export function heading(page: Page) {
  return page.getByRole('heading', { level: 1 });
}

export function row(page: Page, text: string) {
  return page.getByRole('row').filter({ hasText: text });
}

/** Picks from a row's menu, and gives the dialog that opens. */
export async function chooseAction(page: Page, rowName: string, action: string) {
  await press(page, `Actions for ${rowName}`);
  await page.getByRole('menuitem', { name: action, exact: true }).click();
  return page.getByRole('dialog');
}

/** Checks the open dialog, presses one of its buttons, and waits for it to go. */
export async function finishDialog(page: Page, button: string) {
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await press(page.getByRole('dialog'), button);
  await expect(page.getByRole('dialog')).toBeHidden();
}

export function expectToast(page: Page, text: string) {
  return expect(page.getByRole('status')).toContainText(text);
}

/** The value that a dialog or section offers for copying. */
export function shownValue(scope: Page | Locator, label: string) {
  return scope.getByRole('group', { name: label, exact: true }).locator('code').innerText();
}

export function clipboard(page: Page) {
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function signInWithForm(scope: Page | Locator, username: string, password = PASSWORD) {
  await fill(scope, { 'Email or username': username, Password: password });
  await press(scope, 'Sign in');
}
