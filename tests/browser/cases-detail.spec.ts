import type { Page } from '@playwright/test';
import type { App } from '../support/app.ts';
import { edit, statusWith, submit } from '../support/cases.ts';
import { onboard, requester } from '../support/people.ts';
import { SAMPLES } from '../support/samples.ts';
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
} from './staff.ts';

async function openCase(page: Page, app: App) {
  const organisation = await onboard(app);
  const rina = await requester(app, organisation.key);
  const sent = await submit(rina, organisation);
  await app.settle();
  await openAs(page, app, organisation.admin.email, `/app/dpr/${sent.id}`);
  await expect(heading(page)).toHaveText(sent.reference);
  return { ...organisation, rina, sent };
}

function historyOf(page: Page) {
  return page.getByRole('region', { name: 'History' });
}

function chooseTab(page: Page, name: string) {
  return page.getByRole('tab', { name }).click();
}

test('replies and notes keep separate drafts, and only the reply reaches the requester', async ({
  page,
  app,
}) => {
  const { rina, sent } = await openCase(page, app);
  const [reply, note] = [field(page, 'Reply to Rina Das'), field(page, 'Note for your team')];
  await press(page, 'Use a template');
  await page.getByRole('menuitem', { name: 'Still working on it' }).click();
  await expect(reply).toHaveValue(new RegExp(`^Dear Rina.*working on ${sent.reference}`, 's'));
  await attach(page.getByRole('tabpanel'), fileOf('form.pdf', SAMPLES.pdf));
  await expect(page.getByText(`${SAMPLES.pdf.length} bytes`)).toBeVisible();
  await field(page, 'This needs an answer').check();
  await expectAccessibleInBothThemes(page);

  await chooseTab(page, 'Internal note');
  await expect(note).toHaveValue('');
  await note.fill('She has two accounts.');
  await page.reload();
  await chooseTab(page, 'Internal note');
  await press(page, 'Add note');
  await expect(historyOf(page)).toContainText(/Only your team can see this.*two accounts/);
  await expect(note).toHaveValue('');
  await expectAccessibleInBothThemes(page);

  await chooseTab(page, 'Reply');
  await press(page, 'Send reply');
  await expect(historyOf(page)).toContainText('from Submitted to Awaiting information');
  await expect(reply).toHaveValue('');
  expect((await download(page.getByRole('link', { name: 'form.pdf' }))).bytes).toEqual(SAMPLES.pdf);
  expect((await rina.get(sent.own)).messages).toMatchObject([
    { text: expect.stringContaining('Dear Rina'), files: [{ name: 'form.pdf' }] },
  ]);

  await page.reload();
  await expect(reply).toHaveValue('');
  await page.setViewportSize(PHONE.viewport);
  await expectAccessibleInBothThemes(page);
});

test('a case is read again only when someone asks', async ({ page, app }) => {
  const { rina, sent } = await openCase(page, app);
  let readings = 0;
  page.on(
    'request',
    (call) => call.method() === 'GET' && call.url().endsWith(sent.path) && readings++,
  );
  await page.evaluate(() =>
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true })),
  );
  await fill(page, { 'Reply to Rina Das': 'Which account?' });
  await press(page, 'Send reply');
  await expectToast(page, 'Sent the reply.');
  expect(readings).toBe(0);

  await rina.post(`${sent.own}/messages`, { text: 'The older one.' });
  await press(page, 'Check for new messages');
  await expect(historyOf(page)).toContainText('The older one.');
  expect(readings).toBe(1);
});

test('an edit that a colleague overtook is refused, kept, and saved at the second try', async ({
  page,
  app,
}) => {
  const { admin, addUser, sent } = await openCase(page, app);
  const kavita = await addUser();
  await expect(field(page, 'Status').getByRole('option', { name: 'Closed' })).toHaveCount(0);
  await field(page, 'Status').selectOption('Escalated');
  await edit(admin, sent.path, { assigneeId: kavita.id });
  await press(page, 'Save changes');
  await expect(page.getByRole('alert')).toContainText('has changed since you opened it');
  await expect(historyOf(page)).toContainText('to Kavita Rao');

  await press(page, 'Save changes');
  await expectToast(page, 'Saved the changes.');
  expect(await admin.get(sent.path)).toMatchObject({
    statusName: 'Escalated',
    assigneeId: kavita.id,
  });
  await expect(field(page, 'Status').getByRole('option', { name: 'Submitted' })).toHaveCount(0);
  await expect(page.getByText('Status target')).toBeVisible();
});

test('a case is refused with a reason, reopened, closed again and deleted', async ({
  page,
  app,
}) => {
  const { admin, sent } = await openCase(page, app);
  const dialog = page.getByRole('dialog');
  await press(page, 'Close case');
  await field(dialog, 'Outcome').selectOption('Refused');
  await press(dialog, 'Close case');
  await expect(field(dialog, 'Reason for refusing')).toHaveAccessibleDescription(/Give the reason/);
  await fill(dialog, { 'Reason for refusing': 'We hold nothing about you.' });
  await finishDialog(page, 'Close case');
  await expect(historyOf(page)).toContainText(/closed this as refused.*We hold nothing/);
  await expect(page.getByRole('region', { name: 'Handling' })).toContainText('On time');
  await expect(page.getByRole('tab')).toHaveText(['Internal note']);

  await press(page, 'Reopen');
  await fill(dialog, { Reason: 'Found an old account.' });
  await finishDialog(page, 'Reopen case');
  await expect(field(page, 'Status')).toHaveValue((await statusWith(admin, 'IN_PROGRESS')).id);

  await press(page, 'Close case');
  await field(dialog, 'Outcome').selectOption('Fulfilled');
  await fill(dialog, { 'Closing message': 'Here it is.' });
  await attach(dialog, fileOf('account.txt'));
  await expect(dialog.getByText('5 bytes')).toBeVisible();
  await press(dialog, 'Close case');
  await expect(historyOf(page)).toContainText(/closed this as fulfilled.*account.txt/);

  await press(page, 'Delete');
  await finishDialog(page, 'Delete case');
  await expect(heading(page)).toHaveText('Rights requests');
  await page.goto(`${app.url}/app/dpr/${sent.id}`);
  await expect(heading(page)).toHaveText('Page not found');
});

test('an unconfirmed address is flagged and can be corrected, and a duplicate links to the first', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const first = await submit(app.visitor(), organisation);
  const second = await submit(app.visitor(), organisation, { email: first.email, comment: 'Hi' });
  await openAs(page, app, organisation.admin.email, `/app/dpr/${second.id}`);
  await expect(page.getByText('Nothing that you send is released')).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await press(page, 'Correct');
  await fill(page, { Email: 'rina.das@example.com' });
  await finishDialog(page, 'Save contact details');
  await expect(page.getByRole('region', { name: 'Requester' })).toContainText(
    'rina.das@example.com',
  );

  await fill(page, { 'Reply to Rina Das': 'Meant for the second.' });
  await page.getByRole('link', { name: first.reference }).click();
  await expect(heading(page)).toHaveText(first.reference);
  await expect(field(page, 'Reply to Rina Das')).toHaveValue('');
  await page.goBack();
  await expect(field(page, 'Reply to Rina Das')).toHaveValue('Meant for the second.');
});

test('someone who may not work on a case is told why', async ({ page, app }) => {
  const organisation = await onboard(app);
  const { id } = await submit(app.visitor(), organisation);
  const actions = page.getByRole('button', { name: /Close case|Save changes|Send reply|Correct/ });

  await openAs(page, app, (await organisation.addUser()).email, `/app/dpr/${id}`);
  await expect(page.getByText('This case is assigned to Arjun Mehta.')).toBeVisible();
  await expect(page.getByRole('tab')).toHaveText(['Internal note']);
  await expect(actions).toHaveCount(0);

  await openAs(page, app, (await organisation.addUser({ canEdit: false })).email, `/app/dpr/${id}`);
  await expect(page.getByText('may read cases but not work on them')).toBeVisible();
  await expect(page.getByRole('tab')).toHaveCount(0);
  await expect(actions).toHaveCount(0);
});
