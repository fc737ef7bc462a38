import { ADMIN_PASSWORD, onboard, PASSWORD, uniqueEmail } from '../support/people.ts';
import { expect, test } from './fixtures.ts';
import {
  expectAccessibleInBothThemes,
  expectToast,
  field,
  fill,
  heading,
  openAs,
  press,
  signInWithForm,
} from './staff.ts';

const NEW_PASSWORD = 'teapot-harbour-violet-9';

test('signing in checks the form, returns to the page asked for, and ends with signing out', async ({
  page,
  app,
}) => {
  const { admin } = await onboard(app);
  await page.goto(`${app.url}/app/users?status=active`);
  await expect(page).toHaveTitle('Sign in · ComplyArk');

  await press(page, 'Sign in');
  await expect(field(page, 'Email or username')).toBeFocused();
  await expect(field(page, 'Password')).toHaveAccessibleDescription('Enter your password.');

  await signInWithForm(page, admin.email, 'not-the-password');
  await expect(page.getByRole('alert')).toContainText('not right');
  await expect(page.getByRole('alert')).toBeFocused();
  await press(page, 'Show what you typed');
  await expect(field(page, 'Password')).toHaveAttribute('type', 'text');
  await expectAccessibleInBothThemes(page);

  await signInWithForm(page, admin.email);
  await expect(page).toHaveURL(`${app.url}/app/users?status=active`);
  await expect(page.getByRole('banner')).toContainText('Kaveri Stores');

  await press(page, 'Account: Arjun Mehta');
  await expectAccessibleInBothThemes(page);
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(heading(page)).toHaveText('Sign in');
  await page.goto(app.url);
  await expect(page).toHaveURL(`${app.url}/login`);
});

test('a system admin lands in the admin portal, whatever site the link names', async ({
  page,
  app,
}) => {
  await page.goto(`${app.url}/admin/industries`);
  await expect(page).toHaveURL(/\/admin\/login\?next=/);

  await page.goto(`${app.url}/admin/login?next=//example.com/admin/`);
  await signInWithForm(page, 'complyarkadmin', ADMIN_PASSWORD);
  await expect(page).toHaveURL(`${app.url}/admin`);
  await page.goto(app.url);
  await expect(page).toHaveURL(`${app.url}/admin`);
});

test('a temporary password must be replaced before anything else', async ({ page, app }) => {
  const { admin } = await onboard(app);
  const email = uniqueEmail('meera');
  const { temporaryPassword } = await admin.post('/api/app/users', { firstName: 'Meera', email });
  await page.goto(`${app.url}/login`);
  await signInWithForm(page, email, temporaryPassword);
  await expect(heading(page)).toHaveText('Choose a new password');

  await page.goto(`${app.url}/app/profile`);
  await fill(page, {
    'Current password': temporaryPassword,
    'New password': 'short',
    'Type it again': 'other',
  });
  await press(page, 'Change password');
  await expect(field(page, 'New password')).toHaveAccessibleDescription(/Use 10 characters/);
  await expect(field(page, 'Type it again')).toHaveAccessibleDescription(/differ/);
  await expectAccessibleInBothThemes(page);

  await fill(page, { 'New password': NEW_PASSWORD, 'Type it again': NEW_PASSWORD });
  await press(page, 'Change password');
  await expect(heading(page)).toHaveText('My profile');
});

test('a forgotten password is replaced through an emailed link that works once', async ({
  page,
  app,
}) => {
  const { admin } = await onboard(app);
  await page.goto(`${app.url}/login`);
  await page.getByRole('link', { name: 'Forgot your password?' }).click();
  await fill(page, { Email: admin.email });
  await expectAccessibleInBothThemes(page);
  await press(page, 'Send the link');
  await expect(heading(page)).toHaveText('Check your email');
  await expectAccessibleInBothThemes(page);

  const { text } = await app.mail.latest(admin.email, /reset/i);
  async function useLink() {
    await page.goto(/http\S+#token=\S+/.exec(text)![0]);
    await fill(page, { 'New password': NEW_PASSWORD, 'Type it again': NEW_PASSWORD });
    await press(page, 'Set password');
  }
  await useLink();
  await expectToast(page, 'Your password is set.');
  await signInWithForm(page, admin.email, NEW_PASSWORD);
  await expect(page).toHaveURL(`${app.url}/app`);

  await useLink();
  await expect(page.getByRole('alert')).toContainText('already been used');
  await expectAccessibleInBothThemes(page);
});

test('a session that ends under an open form is renewed without losing what was typed', async ({
  page,
  app,
}) => {
  const { admin } = await onboard(app);
  await openAs(page, app, admin.email, '/app/settings');
  await press(page, 'Add template');
  const form = page.getByRole('dialog', { name: 'Add a template' });
  await fill(form, { Name: 'Long answer', Wording: 'An hour of careful writing.' });

  await page.context().clearCookies();
  await press(form, 'Save');
  const renewal = page.getByRole('dialog', { name: 'Your session has ended' });
  await expect(field(renewal, 'Password')).toBeFocused();
  await page.keyboard.press('Escape');
  await expectAccessibleInBothThemes(page);
  await signInWithForm(renewal, admin.email, PASSWORD);

  await expect(field(form, 'Wording')).toHaveValue('An hour of careful writing.');
  await press(form, 'Save');
  await expect(page.getByRole('rowheader', { name: 'Long answer' })).toBeVisible();
});

test("someone else who signs in over an ended session sees nothing of the first user's page", async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const colleague = await organisation.addUser();
  await openAs(page, app, organisation.admin.email, '/app/profile');
  await fill(page, { 'First name': 'Half typed' });

  await page.context().clearCookies();
  await press(page, 'Save details');
  await signInWithForm(page.getByRole('dialog'), colleague.email);
  await expect(field(page, 'First name')).toHaveValue('Kavita');
});

test('a user whose password change is forced mid-session comes back to the same page', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const colleague = await organisation.addUser();
  await openAs(page, app, colleague.email, '/app/profile');
  await expect(page.getByText('This device')).toBeVisible();

  await organisation.admin.post(`/api/app/users/${colleague.id}/force-password-change`);
  await press(page, 'Save details');
  await expect(heading(page)).toHaveText('Choose a new password');
  await fill(page, {
    'Current password': PASSWORD,
    'New password': NEW_PASSWORD,
    'Type it again': NEW_PASSWORD,
  });
  await press(page, 'Change password');
  await expect(heading(page)).toHaveText('My profile');
});
