import { readFileSync } from 'node:fs';
import { TOTP } from 'otpauth';
import { refusal } from '../support/client.ts';
import { onboard, PASSWORD, signIn } from '../support/people.ts';
import { expect, test } from './fixtures.ts';
import {
  clipboard,
  expectAccessibleInBothThemes,
  expectToast,
  field,
  fill,
  finishDialog,
  heading,
  openAs,
  press,
  shownValue,
  signInWithForm,
} from './staff.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('a user changes their details and password, and signs another session out', async ({
  page,
  app,
}) => {
  const colleague = await (await onboard(app)).addUser();
  await openAs(page, app, colleague.email, '/app/profile');
  await expect(page.getByText('This device')).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await fill(page, {
    'Last name': 'Iyer',
    Phone: '98765 43210',
    'Current password': 'not-the-password',
  });
  await press(page, 'Save details');
  await expect(page.getByRole('banner')).toContainText('Kavita Iyer');
  await expect(field(page, 'Phone')).toHaveValue('+919876543210');

  await page.getByRole('button', { name: /^Sign out / }).click();
  await expectToast(page, 'is signed out.');
  expect(await refusal(colleague.get('/api/auth/me'))).toMatchObject({ status: 401 });

  const next = 'teapot-harbour-violet-9';
  await fill(page, { 'New password': next, 'Type it again': next });
  await press(page, 'Change password');
  await expect(field(page, 'Current password')).toHaveAccessibleDescription(/not your current/);
  await fill(page, { 'Current password': PASSWORD });
  await press(page, 'Change password');
  await expectToast(page, 'Your password is changed.');
  await expect(field(page, 'New password')).toHaveValue('');
  expect((await signIn(app, colleague.email, next)).token).toBeTruthy();
});

test('two-step sign-in is set up, asked for at sign-in, and turned off', async ({ page, app }) => {
  const { admin } = await onboard(app);
  await openAs(page, app, admin.email, '/app/profile');
  const dialog = page.getByRole('dialog');

  await press(page, 'Set up two-step sign-in');
  await fill(dialog, { 'Your password': PASSWORD });
  await press(dialog, 'Continue');
  const authenticator = new TOTP({ secret: await shownValue(dialog, 'Key') });
  await expect(dialog.getByRole('img', { name: /QR code/ })).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await fill(dialog, { 'Code from the app': authenticator.generate() });
  await press(dialog, 'Turn on');

  const downloading = page.waitForEvent('download');
  await dialog.getByRole('link', { name: 'Download' }).click();
  const saved = readFileSync(await (await downloading).path(), 'utf8');
  const codes = saved.trim().split('\n');
  await expect(dialog.getByRole('listitem')).toHaveText(codes);
  await press(dialog, 'Copy');
  expect(await clipboard(page)).toBe(saved);
  await finishDialog(page, 'I have saved these');

  await page.context().clearCookies();
  await page.reload();
  await signInWithForm(page, admin.email);
  await expect(field(page, 'Code')).toBeFocused();
  await fill(page, { Code: 'wrong' });
  await press(page, 'Verify');
  await expect(field(page, 'Code')).toHaveAccessibleDescription(/That code is wrong/);
  await expectAccessibleInBothThemes(page);
  await fill(page, { Code: codes[0]! });
  await press(page, 'Verify');
  await expect(page.getByText(`Recovery codes left: ${codes.length - 1}`)).toBeVisible();

  await press(page, 'Get new recovery codes');
  await fill(dialog, { 'Your password': PASSWORD });
  await press(dialog, 'Get new codes');
  await press(dialog, 'I have saved these');
  await expect(page.getByText(`Recovery codes left: ${codes.length}`)).toBeVisible();

  await press(page, 'Turn off');
  await fill(dialog, { 'Your password': PASSWORD });
  await finishDialog(page, 'Turn off');
  await expect(page.getByRole('button', { name: 'Set up two-step sign-in' })).toBeVisible();
});

test('a system admin has a profile too', async ({ page, app }) => {
  await openAs(page, app, 'complyarkadmin', '/admin/profile');
  await expect(heading(page)).toHaveText('My profile');
  await expect(page.getByText('You sign in as complyarkadmin.')).toBeVisible();
  await expect(page.getByText('This device')).toBeVisible();
});
