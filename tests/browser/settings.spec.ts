import { onboard } from '../support/people.ts';
import { expect, test } from './fixtures.ts';
import {
  chooseAction,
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

const DESK = '/api/app/desk-settings';

test('saving one section leaves what was typed in another, and a save made offline can be repeated', async ({
  page,
  app,
}) => {
  const { admin, key } = await onboard(app);
  await openAs(page, app, admin.email, '/app/settings');
  expect(await shownValue(page, 'Request link')).toBe(`${app.url}/request/${key}`);
  await expectAccessibleInBothThemes(page);

  await fill(page, { 'Name or title': 'Data Protection Officer', Email: 'privacy@example.com' });
  await field(page, 'Your organisation’s time zone').selectOption('Asia/Dubai');
  await press(page, 'Save time zone');
  await expectToast(page, 'The time zone is saved.');

  await page.context().setOffline(true);
  await press(page, 'Save contact');
  await expect(page.getByRole('alert')).toContainText('could not reach the server');
  await page.context().setOffline(false);
  await press(page, 'Save contact');
  await expectToast(page, 'The privacy contact is saved.');
  expect(await admin.get('/api/app/organisation')).toMatchObject({
    timeZone: 'Asia/Dubai',
    privacyContact: { name: 'Data Protection Officer', email: 'privacy@example.com' },
  });
  await expect(field(page, 'Name or title')).toHaveValue('Data Protection Officer');
});

test('each kind has its own period, and a grievance cannot be given more than 90 days', async ({
  page,
  app,
}) => {
  const { admin } = await onboard(app);
  await openAs(page, app, admin.email, '/app/settings');
  const requests = page.getByRole('group', { name: 'Period for rights requests' });
  const grievances = page.getByRole('group', { name: 'Period for grievances' });

  await field(requests, 'Rights requests').selectOption('Our own period');
  await fill(requests, { 'Answer within': '120' });
  await field(grievances, 'Grievances').selectOption('Our own period');
  await fill(grievances, { 'Answer within': '91' });
  await press(page, 'Save periods');
  await expect(field(grievances, 'Answer within')).toHaveAccessibleDescription(/90/);
  await expectAccessibleInBothThemes(page);

  await press(page, 'Use 1 month: E-commerce');
  await press(page, 'Save periods');
  await expectToast(page, 'The response periods are saved.');
  expect(await admin.get(DESK)).toMatchObject({
    requestPeriod: { length: 120, unit: 'DAYS' },
    grievancePeriod: { length: 1, unit: 'MONTHS' },
  });

  await field(requests, 'Rights requests').selectOption('default');
  await press(page, 'Save periods');
  await expect.poll(async () => (await admin.get(DESK)).requestPeriod).toBeFalsy();
});

test('identifier questions are added, edited and removed, up to five', async ({ page, app }) => {
  const { admin } = await onboard(app);
  await openAs(page, app, admin.email, '/app/settings');
  await press(page, 'Add question');
  const dialog = page.getByRole('dialog');
  await fill(dialog, { 'What to ask for': 'Customer number', Hint: 'At the top of any bill' });
  await field(dialog, 'Required').check();

  const identifiers = ['Username', 'Order', 'Branch', 'Card'].map((label) => ({ label }));
  await admin.put(DESK, { version: (await admin.get(DESK)).version, identifiers });
  await press(dialog, 'Save');
  await expect(dialog.getByRole('alert')).toContainText('Your own changes are kept.');
  await finishDialog(page, 'Save');
  await expect(row(page, 'At the top of any bill')).toContainText('Required');
  await expect(page.getByRole('button', { name: 'Add question' })).toBeDisabled();

  await fill(await chooseAction(page, 'Order', 'Edit'), { 'What to ask for': 'branch' });
  await press(dialog, 'Save');
  await expect(field(dialog, 'What to ask for')).toHaveAccessibleDescription(/already ask/);
  await fill(dialog, { 'What to ask for': 'Order number' });
  await press(dialog, 'Save');
  await chooseAction(page, 'Card', 'Remove');
  await finishDialog(page, 'Remove');
  const labels = (await admin.get(DESK)).identifiers.map(({ label }: any) => label);
  expect(labels).toEqual(['Username', 'Order number', 'Branch', 'Customer number']);
});

test('reply templates are added, edited and deleted', async ({ page, app }) => {
  const { admin } = await onboard(app);
  await openAs(page, app, admin.email, '/app/settings');
  await press(page, 'Add template');
  await fill(page.getByRole('dialog'), { Name: 'Thanks', Wording: 'Dear {name}, thank you.' });
  await finishDialog(page, 'Save');

  const dialog = await chooseAction(page, 'Thanks', 'Edit');
  await fill(dialog, { Wording: 'Dear {name}, we have {reference}.' });
  await press(dialog, 'Save');
  await expect(row(page, 'Thanks')).toContainText('we have {reference}');

  await chooseAction(page, 'Thanks', 'Delete');
  await finishDialog(page, 'Delete');
  await expect(row(page, 'Thanks')).toBeHidden();
  await expect(page.getByRole('main')).toBeFocused();
});
