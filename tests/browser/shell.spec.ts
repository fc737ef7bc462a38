import { submit } from '../support/cases.ts';
import { onboard } from '../support/people.ts';
import { expect, PHONE, test } from './fixtures.ts';
import { expectAccessibleInBothThemes, heading, openAs, press } from './staff.ts';

test('a user is offered only the pages of their role, and is told why others do not open', async ({
  page,
  app,
}) => {
  const colleague = await (await onboard(app)).addUser();
  await openAs(page, app, colleague.email, '/app/users');
  await expect(heading(page)).toHaveText('Access denied');
  await expect(page.getByRole('navigation').getByRole('link')).toHaveText([
    'Dashboard',
    'Rights requests',
    'Grievances',
    'My profile',
  ]);
  await expectAccessibleInBothThemes(page);

  await page.goto(`${app.url}/admin/organisations`);
  await expect(heading(page)).toHaveText('Access denied');
  await page.goto(`${app.url}/app/nothing-here`);
  await expect(page).toHaveTitle('Page not found · ComplyArk');
  await expectAccessibleInBothThemes(page);
});

test('the keyboard skips to the content, and a new page takes the focus', async ({ page, app }) => {
  await openAs(page, app, 'complyarkadmin', '/admin');
  await expect(heading(page)).toHaveText('Dashboard');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('link', { name: 'Skip to content' })).toBeInViewport();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main')).toBeFocused();

  await page.getByRole('navigation').getByRole('link', { name: 'Industries' }).press('Enter');
  await expect(page).toHaveTitle('Industries · ComplyArk');
  await expect(page.getByRole('main')).toBeFocused();
});

test('the chosen theme and the collapsed navigation survive a reload', async ({ page, app }) => {
  await openAs(page, app, 'complyarkadmin', '/admin');
  await press(page, 'Collapse navigation');
  await expectAccessibleInBothThemes(page);
  await press(page, 'Use the dark theme');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Expand navigation' })).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('the bell counts what is unread, and each notification leads to its case', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const { id, reference } = await submit(app.visitor(), organisation);
  await submit(app.visitor(), organisation, { requestType: 'ERASURE' });
  await app.settle();
  await openAs(page, app, organisation.admin.email, '/app/profile');

  await press(page, 'Notifications, 2 unread');
  const panel = page.getByRole('dialog', { name: 'Notifications' });
  await expectAccessibleInBothThemes(page);
  await panel.getByRole('link', { name: reference }).click();
  await expect(page).toHaveURL(`${app.url}/app/dpr/${id}`);

  await press(page, 'Notifications, 1 unread');
  await press(panel, 'Mark all as read');
  await expect(panel).not.toContainText('Unread');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Notifications', exact: true })).toBeFocused();
});

test('a list that cannot be read offers a retry, and a page that cannot load leaves the rest working', async ({
  page,
  app,
}) => {
  await page.route('**/api/admin/industries?*', (route) => route.abort());
  await openAs(page, app, 'complyarkadmin', '/admin/industries');
  await expect(page.getByRole('alert')).toContainText('could not reach the server');
  await expectAccessibleInBothThemes(page);
  await page.unrouteAll();
  await press(page, 'Try again');
  await expect(page.getByRole('table')).toBeVisible();

  await page.route('**/assets/statuses-page-*', (route) => route.abort());
  await page.getByRole('link', { name: 'Request statuses' }).click();
  await expect(heading(page)).toHaveText('This page could not be shown');
  await expect(page.getByRole('navigation')).toBeVisible();
  await page.unrouteAll();
  await press(page, 'Reload');
  await expect(heading(page)).toHaveText('Request statuses');
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('the navigation is a drawer, and the pages fit the screen', async ({ page, app }) => {
    const { admin } = await onboard(app);
    await openAs(page, app, admin.email, '/app/profile');
    const menu = page.getByRole('button', { name: 'Open navigation' });
    const device = await page.getByRole('rowheader').first().boundingBox();
    expect(device!.width).toBeGreaterThan(200);
    await menu.tap();
    await expectAccessibleInBothThemes(page);

    await page.getByRole('link', { name: 'Users' }).tap();
    await expect(page.getByRole('cell', { name: admin.email })).toBeInViewport({ ratio: 1 });
    await expectAccessibleInBothThemes(page);

    await menu.tap();
    await page.getByRole('link', { name: 'Settings' }).tap();
    await page.getByRole('button', { name: 'data principal' }).tap();
    await expect(page.getByRole('tooltip')).toContainText('section 2(j)');
    await expectAccessibleInBothThemes(page);
  });
});
