import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { close, submit } from '../support/cases.ts';
import { onboard } from '../support/people.ts';
import { askFor, logLetter } from './desk.ts';
import { attach, download, fileOf } from './files.ts';
import { expect, PHONE, test } from './fixtures.ts';
import {
  expectAccessibleInBothThemes,
  expectToast,
  field,
  fill,
  finishDialog,
  heading,
  openAs,
  press,
  row,
} from './staff.ts';

function expectListed(page: Page, ...cases: { reference: string }[]) {
  return expect(page.getByRole('rowheader')).toHaveText(cases.map(({ reference }) => reference));
}

test('tiles, filters, search and sort narrow the list, live in the address and shape the export', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const late = await logLetter(admin, 32);
  const soon = await logLetter(admin, 27, { requestType: 'CORRECTION' });
  const closed = await logLetter(admin, 10, { firstName: 'सुनीता' });
  await close(admin, closed.path);
  const original = await submit(app.visitor(), organisation);
  const repeat = await submit(app.visitor(), organisation, {
    email: original.email,
    comment: 'Hi',
  });

  await openAs(page, app, admin.email, '/app/dpr');
  await expectListed(page, repeat, original, soon, late);
  await expect(row(page, late.reference)).toContainText('2 days overdue');
  await expect(row(page, soon.reference)).toContainText('due in 3 days');
  await expect(row(page, repeat.reference)).toContainText('Likely duplicate');
  await expect(page.getByRole('img', { name: 'Email not confirmed' })).toHaveCount(2);
  await expectAccessibleInBothThemes(page);

  await page.getByRole('link', { name: 'Overdue 1' }).click();
  await expectListed(page, late);
  await page.getByRole('link', { name: 'Closed 1' }).click();
  await expectListed(page, closed);
  await press(page, 'Status: Closed');
  await page.getByRole('menuitemcheckbox', { name: 'Submitted' }).click();
  await page.keyboard.press('Escape');
  await field(page, 'Request type').selectOption('Erasure');
  await press(page, 'Due');
  await page.reload();
  await expectListed(page, late, closed);

  const { bytes } = await download(page.getByRole('link', { name: 'Export CSV' }));
  const references = parse(bytes, { bom: true, fromLine: 2 }).map(([reference]) => reference);
  expect(references).toEqual([late.reference, closed.reference]);

  await press(page, 'Clear filters');
  await fill(page, { 'Received from': (await admin.get(original.path)).receivedOn });
  await expect(page.getByRole('rowheader')).toHaveCount(2);
  await press(page, 'Clear filters');
  await page.getByRole('searchbox').fill('सुनीता');
  await expectListed(page, closed);
  await row(page, closed.reference).getByText('Erasure').click();
  await expect(heading(page)).toHaveText(closed.reference);
  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('सुनीता');

  await page.setViewportSize(PHONE.viewport);
  await expectAccessibleInBothThemes(page);
});

test('an admin assigns several cases at once, and the colleague’s list opens on them', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const kavita = await organisation.addUser();
  const [kept, first, second] = [
    await logLetter(admin, 3, {}, 'grievances'),
    await logLetter(admin, 2, { firstName: 'Dev' }, 'grievances'),
    await logLetter(admin, 1, { firstName: 'Imran' }, 'grievances'),
  ];
  await openAs(page, app, admin.email, '/app/grievances');
  await field(page, 'Select all on this page').check();
  await field(page, `Select ${kept.reference}`).uncheck();
  await press(page, 'Assign');
  await field(page, 'Assign to').selectOption('Kavita Rao');
  await finishDialog(page, 'Assign');
  await expectToast(page, 'Assigned 2 grievances.');
  await field(page, 'Assigned to').selectOption('Assigned to me');
  await expectListed(page, kept);

  await openAs(page, app, kavita.email, '/app/grievances');
  await expectListed(page, second, first);
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  await field(page, 'Assigned to').selectOption('Any assignee');
  await expectListed(page, second, first, kept);
});

test('a letter is logged with its true date, and is due from that day', async ({ page, app }) => {
  const { admin } = await onboard(app);
  await askFor(admin, { label: 'Customer number', required: true });
  await openAs(page, app, admin.email, '/app/dpr');
  await expect(page.getByText('No open rights requests')).toBeVisible();
  await press(page, 'Log a request');
  const dialog = page.getByRole('dialog');
  await field(dialog, 'How it came').selectOption('Post');
  await field(dialog, 'Request type').selectOption('Nomination');
  await fill(dialog, {
    'Date received': '2999-01-01',
    'First name': 'Lakshmi',
    'Customer number': 'KS-9',
    Details: 'I name my son.',
  });
  await fill(dialog.getByRole('group', { name: 'Nominee 1' }), {
    Name: 'Anil',
    Phone: '98765 00000',
  });
  await attach(dialog, fileOf('letter.txt'));
  await expect(dialog.getByText('5 bytes')).toBeVisible();
  await press(dialog, 'Log request');
  await expect(field(dialog, 'Date received')).toHaveAccessibleDescription(/in the future/);

  const year = new Date().getFullYear() - 2;
  await fill(dialog, { 'Date received': `${year}-03-01` });
  await finishDialog(page, 'Log request');
  await expect(heading(page)).toHaveText(`DPR-${year}-001`);
  const main = page.getByRole('main');
  for (const text of [`31 Mar ${year}`, 'KS-9', 'Anil', 'letter.txt', 'has no email address']) {
    await expect(main).toContainText(text);
  }
  await fill(page, { 'Reply to Lakshmi': 'Answered by post.' });
  await press(page, 'Record reply');
  await expectToast(page, 'Recorded the reply.');
});

test('a long list pages', async ({ page, app }) => {
  const { admin } = await onboard(app);
  const oldest = await logLetter(admin, 9);
  for (let count = 0; count < 25; count++)
    await logLetter(admin, 1, { comment: `Letter ${count}` });
  await openAs(page, app, admin.email, '/app/dpr');
  await press(page, 'Next page');
  await expect(page).toHaveURL(/page=2/);
  await expectListed(page, oldest);
});
