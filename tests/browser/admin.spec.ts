import {
  onboard,
  organisationDetails,
  platformAdmin,
  signIn,
  uniqueEmail,
} from '../support/people.ts';
import { expect, test } from './fixtures.ts';
import {
  chooseAction,
  clipboard,
  expectAccessibleInBothThemes,
  expectToast,
  field,
  fill,
  finishDialog,
  openAs,
  press,
  row,
  shownValue,
} from './staff.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('onboarding shows the first password once, in a dialog that only its button closes', async ({
  page,
  app,
}) => {
  const { admin: taken } = await onboard(app);
  const email = uniqueEmail('farah');
  await openAs(page, app, 'complyarkadmin', '/admin/users');
  await page.getByRole('link', { name: 'Dashboard' }).click();
  await press(page, 'Add organisation');
  const dialog = page.getByRole('dialog');
  await expect(field(dialog, 'Business name')).toBeFocused();
  await fill(dialog, {
    'Business name': 'Nilgiri Tea Company',
    'Business address': '4 Example Lane\nOoty 643001',
    'Expected users': '12',
    'Contact person': 'Farah Khan',
    'Contact phone': '98765 43210',
    'Contact email': taken.email,
  });
  await field(dialog, 'Industry').selectOption({ index: 1 });
  await page.keyboard.press('Escape');
  await press(dialog, 'Add organisation');
  await expect(field(dialog, 'Contact email')).toHaveAccessibleDescription(/already/);
  await expect(field(dialog, 'Contact email')).toBeFocused();
  await expectAccessibleInBothThemes(page);

  await fill(dialog, { 'Contact email': email });
  await press(dialog, 'Add organisation');
  await expect(dialog).toHaveAccessibleName('Nilgiri Tea Company is ready');
  await page.keyboard.press('Escape');
  await page.mouse.click(5, 5);
  await page.evaluate(() => history.back());

  expect(await shownValue(dialog, 'Sign-in address')).toBe(`${app.url}/login`);
  expect(await shownValue(dialog, 'Request link')).toContain(`${app.url}/request/`);
  await press(dialog, 'Copy temporary password');
  expect((await signIn(app, email, await clipboard(page))).token).toBeTruthy();
  await finishDialog(page, 'I have saved these');
  await expect(row(page, 'Nilgiri Tea Company')).toContainText(email);
  await expectAccessibleInBothThemes(page);
});

test('an organisation is deactivated, reactivated and given a new link, each after a confirmation', async ({
  page,
  app,
}) => {
  const { key } = await onboard(app, { businessName: 'Deccan Cycles' });
  await openAs(page, app, 'complyarkadmin', '/admin/organisations?search=deccan');
  await expect(row(page, 'Deccan Cycles')).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await chooseAction(page, 'Deccan Cycles', 'Deactivate');
  await finishDialog(page, 'Deactivate');
  await expect(row(page, 'Deccan Cycles')).toContainText('Inactive');
  await expect(page.getByRole('button', { name: 'Actions for Deccan Cycles' })).toBeFocused();
  await press(await chooseAction(page, 'Deccan Cycles', 'Reactivate'), 'Reactivate');
  await expect(row(page, 'Deccan Cycles')).toContainText('Active');

  await chooseAction(page, 'Deccan Cycles', 'Renew request link');
  await finishDialog(page, 'Renew link');
  await press(page, 'Copy request link of Deccan Cycles');
  const { items } = await (await platformAdmin(app)).get('/api/admin/organisations?search=deccan');
  expect(await clipboard(page)).toBe(items[0].requestPageUrl);
  expect(items[0].requestPageKey).not.toBe(key);
});

test("an edit that meets someone else's keeps both", async ({ page, app }) => {
  const root = await platformAdmin(app);
  const details = await organisationDetails(root, { businessName: 'Konark Books' });
  const { organisation } = await root.post('/api/admin/organisations', details);
  const path = `/api/admin/organisations/${organisation.id}`;
  await openAs(page, app, 'complyarkadmin', '/admin/organisations?search=konark');
  const dialog = await chooseAction(page, 'Konark Books', 'Edit');
  await fill(dialog, { Remarks: 'Renewal is due in March.' });

  await root.put(path, {
    version: organisation.version,
    businessName: 'Puri Books',
    remarks: 'Theirs',
  });
  await press(dialog, 'Save');
  await expect(dialog.getByRole('alert')).toContainText('has changed since you opened it');
  await expect(field(dialog, 'Business name')).toHaveValue('Puri Books');
  await finishDialog(page, 'Save');
  expect(await root.get(path)).toMatchObject({
    businessName: 'Puri Books',
    remarks: 'Renewal is due in March.',
  });
});

test('organisations are filtered by industry and by status', async ({ page, app }) => {
  const root = await platformAdmin(app);
  const industry = await root.post('/api/admin/industries', { name: 'Weaving' });
  await root.post('/api/admin/organisations', await organisationDetails(root));
  await root.post(
    '/api/admin/organisations',
    await organisationDetails(root, { businessName: 'Ikat Looms', industryId: industry.id }),
  );
  await openAs(page, app, 'complyarkadmin', '/admin/organisations');

  await field(page, 'Industry').selectOption('Weaving');
  await expect(page.getByRole('rowheader')).toHaveText(['Ikat Looms']);
  await field(page, 'Status').selectOption('Inactive');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  await press(page, 'Clear filters');
  await expect(row(page, 'Kaveri Stores').first()).toBeVisible();
});

test('search, sort and page live in the address, so Back and reload keep them', async ({
  page,
  app,
}) => {
  const root = await platformAdmin(app);
  for (let number = 10; number < 36; number++) {
    await root.post('/api/admin/industries', { name: `Craft ${number}` });
  }
  await openAs(page, app, 'complyarkadmin', '/admin/industries');
  const search = page.getByRole('searchbox');
  const names = page.getByRole('rowheader');
  await search.pressSequentially('craft');
  await expect(page.getByText('1–25 of 26')).toBeVisible();
  await press(page, 'Industry');
  await expect(names.first()).toHaveText('Craft 35');
  await press(page, 'Next page');
  await expect(names).toHaveText(['Craft 10']);

  await page.reload();
  await expect(names).toHaveText(['Craft 10']);
  await press(page, 'Clear filters');
  await expect(search).toHaveValue('');
  await page.goBack();
  await expect(search).toHaveValue('craft');

  await chooseAction(page, 'Craft 10', 'Delete');
  await finishDialog(page, 'Delete');
  await expect(page.getByText('1–25 of 25')).toBeVisible();

  await page.goto(`${app.url}/admin/industries?sort=colour&page=x`);
  await page.getByRole('link', { name: 'Reset the list' }).click();
  await expect(names.first()).toBeVisible();
});

test('an industry is added once however often the button is pressed, and can be renamed and retired', async ({
  page,
  app,
}) => {
  let saves = 0;
  await openAs(page, app, 'complyarkadmin', '/admin/industries?search=ship');
  page.on('request', (request) => request.method() === 'POST' && saves++);
  await press(page, 'Add industry');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { Name: 'Shipyards' });
  await expectAccessibleInBothThemes(page);
  await dialog.locator('form').evaluate((form: HTMLFormElement) => {
    form.requestSubmit();
    form.requestSubmit();
  });
  await expectToast(page, 'The industry is added.');
  expect(saves).toBe(1);

  await chooseAction(page, 'Shipyards', 'Edit');
  await fill(dialog, { Name: 'Shipbuilding' });
  await field(dialog, 'Active').uncheck();
  await finishDialog(page, 'Save');
  await expect(row(page, 'Shipbuilding')).toContainText('Inactive');
  await expectAccessibleInBothThemes(page);
});

test('a status is added, changed and deleted, but the one that closes cases can only be renamed', async ({
  page,
  app,
}) => {
  await openAs(page, app, 'complyarkadmin', '/admin/statuses');
  await expect(row(page, 'Just received')).toContainText('Default response period');
  await expectAccessibleInBothThemes(page);

  await press(page, 'Add status');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { Name: 'With legal', 'Target, in days': '3.5' });
  await field(dialog, 'Meaning').selectOption('Needs urgent attention');
  await press(dialog, 'Add status');
  await expect(field(dialog, 'Target, in days')).toHaveAccessibleDescription(/whole number/);
  await fill(dialog, { 'Target, in days': '3' });
  await finishDialog(page, 'Add status');
  await expect(row(page, 'With legal')).toContainText(/Needs urgent attention.*3 days/);

  await fill(await chooseAction(page, 'With legal', 'Edit'), { 'Target, in days': '0' });
  await finishDialog(page, 'Save');
  await expect(row(page, 'With legal')).toContainText('No target');
  await chooseAction(page, 'With legal', 'Delete');
  await finishDialog(page, 'Delete');
  await expect(row(page, 'With legal')).toBeHidden();

  await press(page, 'Actions for Closed');
  await expect(page.getByRole('menuitem')).toHaveText(['Edit']);
});

test('a system user is added, deactivated and deleted', async ({ page, app }) => {
  await openAs(page, app, 'complyarkadmin', '/admin/users');
  await press(page, 'Add user');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { 'First name': 'Priya', Email: uniqueEmail('priya') });
  await expect(field(dialog, 'Role')).toBeHidden();
  await press(dialog, 'Add user');
  await press(dialog, 'I have saved these');
  await expectAccessibleInBothThemes(page);

  await fill(await chooseAction(page, 'Priya', 'Edit'), { 'Last name': 'Sharma' });
  await press(dialog, 'Save');
  await press(await chooseAction(page, 'Priya Sharma', 'Deactivate'), 'Deactivate');
  await expect(row(page, 'Priya Sharma')).toContainText('Inactive');
  await press(await chooseAction(page, 'Priya Sharma', 'Delete'), 'Delete');
  await expectToast(page, 'Priya Sharma is deleted.');
  await expect(row(page, 'Priya Sharma')).toBeHidden();
});
