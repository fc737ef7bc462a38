import { edit, submit } from '../support/cases.ts';
import { onboard, PASSWORD, signIn, uniqueEmail } from '../support/people.ts';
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

test('an admin adds colleagues with a generated or a chosen password, and finds them again', async ({
  page,
  app,
}) => {
  const { admin } = await onboard(app);
  const [kavita, dev] = [uniqueEmail('kavita'), uniqueEmail('dev')];
  await openAs(page, app, admin.email, '/app/users');
  const dialog = page.getByRole('dialog');

  await press(page, 'Add user');
  await fill(dialog, { 'First name': 'कविता', Email: kavita, Phone: '000 000 000' });
  await field(dialog, 'Can work on cases').check();
  await press(dialog, 'Add user');
  await expect(field(dialog, 'Phone')).toHaveAccessibleDescription(/Enter a phone number like/);
  await expectAccessibleInBothThemes(page);
  await fill(dialog, { Phone: '98765 43210' });
  await press(dialog, 'Add user');
  expect(
    (await signIn(app, kavita, await shownValue(dialog, 'Temporary password'))).token,
  ).toBeTruthy();
  await finishDialog(page, 'I have saved these');
  await expect(row(page, kavita)).toContainText('Works on cases');

  await press(page, 'Add user');
  await field(dialog, 'Role').selectOption('Admin');
  await field(dialog, 'First password').selectOption('Let me choose it');
  await fill(dialog, {
    'First name': 'Dev',
    Email: dev,
    Password: PASSWORD,
    'Type it again': PASSWORD,
  });
  await finishDialog(page, 'Add user');
  await expectToast(page, 'Dev is added.');
  expect((await signIn(app, dev)).token).toBeTruthy();
  await expectAccessibleInBothThemes(page);

  await field(page, 'Role').selectOption('Admin');
  await expect(page.getByRole('rowheader')).toHaveText(['Arjun Mehta', 'Dev']);
  await page.getByRole('searchbox').fill('dev.');
  await expect(page.getByRole('rowheader')).toHaveText(['Dev']);
});

test("an admin changes a colleague's permissions, but cannot demote or remove themselves", async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  await organisation.addUser();
  await openAs(page, app, organisation.admin.email, '/app/users');

  const dialog = await chooseAction(page, 'Kavita Rao', 'Edit');
  await field(dialog, 'Can delete closed cases').check();
  await finishDialog(page, 'Save');
  await expect(row(page, 'Kavita Rao')).toContainText('Works on and deletes cases');

  await press(page, 'Actions for Arjun Mehta');
  await expect(page.getByRole('menuitem')).toHaveText(['Edit', 'Send reset link']);
  await expectAccessibleInBothThemes(page);
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await expect(field(dialog, 'Role')).toBeDisabled();
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});

test('an admin sends a reset link and forces a change of password', async ({ page, app }) => {
  const organisation = await onboard(app);
  const colleague = await organisation.addUser();
  await openAs(page, app, organisation.admin.email, '/app/users');

  await chooseAction(page, 'Kavita Rao', 'Send reset link');
  await finishDialog(page, 'Send link');
  expect((await app.mail.latest(colleague.email, /reset/i)).text).toContain('/reset-password#');

  await chooseAction(page, 'Kavita Rao', 'Force password change');
  await finishDialog(page, 'Force change');
  await expect(row(page, 'Kavita Rao')).toContainText('Must change password');
});

test("a departing user's open cases go to the colleague whom the admin chooses", async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const kavita = await organisation.addUser();
  const imran = await organisation.addUser({ firstName: 'Imran', lastName: 'Ali' });
  const { path } = await submit(app.visitor(), organisation);
  await edit(admin, path, { assigneeId: kavita.id });
  async function assignee() {
    await app.settle();
    return (await admin.get(path)).assigneeId;
  }
  await openAs(page, app, admin.email, '/app/users');
  const successor = field(page, 'Hand their open cases to');

  await chooseAction(page, 'Kavita Rao', 'Deactivate');
  await successor.selectOption(imran.id);
  await finishDialog(page, 'Deactivate');
  await expect(row(page, 'Kavita Rao')).toContainText('Inactive');
  expect(await assignee()).toBe(imran.id);

  await chooseAction(page, 'Kavita Rao', 'Reactivate');
  await finishDialog(page, 'Reactivate');
  await chooseAction(page, 'Imran Ali', 'Delete');
  await successor.selectOption(kavita.id);
  await finishDialog(page, 'Delete');
  await expect(row(page, 'Imran Ali')).toBeHidden();
  expect(await assignee()).toBe(kavita.id);
});
