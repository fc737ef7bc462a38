import type { Page } from '@playwright/test';
import { close, edit, statusWith } from '../support/cases.ts';
import { onboard } from '../support/people.ts';
import { logLetter } from './desk.ts';
import { expect, PHONE, test } from './fixtures.ts';
import { expectAccessibleInBothThemes, heading, openAs, press, row, shownValue } from './staff.ts';

function section(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

test('a new organisation is shown its request link and what to do next', async ({ page, app }) => {
  const { admin, key } = await onboard(app);
  await openAs(page, app, admin.email, '/app');
  await expect(heading(page)).toHaveText('Welcome, Arjun Mehta');
  await expect(page.getByRole('main')).toContainText('Kaveri Stores');
  expect(await shownValue(page, 'Request link')).toBe(`${app.url}/request/${key}`);
  await expect(page.getByText('No escalated grievances')).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await page.getByRole('link', { name: 'Add colleagues' }).click();
  await expect(heading(page)).toHaveText('Users');
});

test('every figure leads to the cases behind it, and a user sees their own', async ({
  page,
  app,
}) => {
  const { admin, addUser } = await onboard(app);
  const kavita = await addUser();
  const oldest = await logLetter(admin, 45);
  const hers = await logLetter(admin, 33, { firstName: 'Dev' });
  const soon = await logLetter(admin, 28, {}, 'grievances');
  const { id: statusId } = await statusWith(admin, 'IN_PROGRESS');
  await edit(admin, hers.path, { assigneeId: kavita.id, statusId });
  for (const daysAgo of [1, 2, 60]) {
    await close(admin, (await logLetter(admin, daysAgo, { comment: `${daysAgo} days` })).path);
  }

  await openAs(page, app, admin.email, '/app');
  await expect(section(page, 'What to do today').getByRole('link')).toHaveText([
    'Answer 2 requests past the due date',
    'Finish 1 grievance due in the next 7 days',
    'Start or assign 1 request',
    'Start or assign 1 grievance',
  ]);
  await expect(section(page, 'Closed on time')).toContainText(/66%.*2 of 3/);
  await expect(section(page, 'My next cases').getByRole('rowheader')).toHaveText([soon.reference]);
  await expectAccessibleInBothThemes(page);

  const escalated = section(page, 'Escalated rights requests');
  await expect(escalated.getByRole('rowheader')).toHaveText([oldest.reference, hers.reference]);
  await press(escalated, 'Due');
  await expect(escalated.getByRole('rowheader')).toHaveText([hers.reference, oldest.reference]);
  await row(page, oldest.reference).getByText('15 days overdue').click();
  await expect(heading(page)).toHaveText(oldest.reference);

  const chart = section(page, 'Open rights requests');
  const leads = [
    // The ring's right half is its first segment.
    [
      () =>
        chart
          .locator('[aria-hidden]')
          .first()
          .click({ position: { x: 155, y: 55 } }),
      oldest,
    ],
    [() => chart.getByRole('link', { name: 'In progress 1' }).click(), hers],
    [() => page.getByRole('link', { name: 'Finish 1 grievance' }).click(), soon],
  ] as const;
  for (const [click, { reference }] of leads) {
    await page.goBack();
    await click();
    await expect(page.getByRole('rowheader')).toHaveText([reference]);
  }

  await page.setViewportSize(PHONE.viewport);
  await openAs(page, app, kavita.email, '/app');
  await expect(escalated.getByRole('rowheader')).toHaveText([hers.reference]);
  await expectAccessibleInBothThemes(page);
  await chart.getByRole('link', { name: 'Submitted 1' }).click();
  await expect(page.getByRole('rowheader')).toHaveText([oldest.reference]);
});
