import { close, submit } from '../support/cases.ts';
import { onboard, requester, uniqueEmail } from '../support/people.ts';
import { SAMPLES } from '../support/samples.ts';
import { adoptSession, confirmEmail, enterCode, follow, homeOf } from './centre.ts';
import { attach, download, fileOf } from './files.ts';
import { expect, PHONE, test } from './fixtures.ts';
import { expectAccessibleInBothThemes, field, fill, heading, press } from './staff.ts';

test.use(PHONE);

test('the emailed link opens nothing until she has entered a code and claimed the case', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const { admin } = organisation;
  const { reference, email, path } = await submit(app.visitor(), organisation);
  const file = await admin.upload('/api/app/files', 'your-data.pdf', SAMPLES.pdf);
  const reply = { text: 'Is this <b>you</b>?', fileIds: [file.id], needsAnswer: true };
  await admin.post(`${path}/replies`, reply);
  await admin.post(`${path}/notes`, { text: 'Between ourselves.' });

  const { text } = await app.mail.latest(email, new RegExp(reference));
  await page.goto(/http\S+\/track\/\S+/.exec(text)![0]);
  await expect(heading(page)).toHaveText('Track a request');
  await expectAccessibleInBothThemes(page);
  await confirmEmail(page, app, email);

  await expect(page.getByText('Please send me what you hold about me.')).toBeVisible();
  await expect(page.getByText(reply.text)).toBeHidden();
  await expectAccessibleInBothThemes(page);
  await press(page, 'Confirm that I sent this');
  await expect(page.getByText(reply.text)).toBeVisible();
  await expect(page.locator('[aria-current=step]')).toHaveText('Waiting for you');
  await expect(page.getByText('Between ourselves.')).toBeHidden();
  expect(await download(page.getByRole('link', { name: 'your-data.pdf' }))).toEqual({
    name: 'your-data.pdf',
    bytes: SAMPLES.pdf,
  });

  await fill(page, { 'Your message': 'Yes, it is.' });
  await attach(page.getByRole('main'), fileOf('proof.txt'));
  await expect(page.getByRole('button', { name: 'Remove proof.txt' })).toBeVisible();
  await press(page, 'Send message');
  await expect(page.getByRole('list', { name: 'Messages' })).toContainText(/Yes, it is.*proof.txt/);
  await expect(field(page, 'Your message')).toHaveValue('');
  await expect(page.locator('[aria-current=step]')).toHaveText('In progress');
  await expectAccessibleInBothThemes(page);
});

test('she sees her own cases only, and a closed grievance points to the Board', async ({
  page,
  app,
}) => {
  const organisation = await onboard(app);
  const rina = await requester(app, organisation.key);
  const theirs = await submit(app.visitor(), organisation, { email: uniqueEmail('other') });
  await submit(rina, organisation);
  const grievance = await submit(rina, organisation, { requestType: undefined }, 'grievances');
  const closing = { outcome: 'REFUSED', closureComment: 'The law has us keep invoices.' };
  await close(organisation.admin, grievance.path, closing);

  await adoptSession(page, rina);
  await page.goto(homeOf(app, organisation));
  await follow(page, 'Track a request');
  await expect(page.getByRole('main').getByRole('listitem')).toHaveText([/Closed/, /Received/]);
  await expectAccessibleInBothThemes(page);

  await follow(page, grievance.reference);
  await expect(page.getByRole('main')).toContainText('We could not do what you asked');
  await expect(page.getByText(closing.closureComment)).toBeVisible();
  await expect(page.getByText('Data Protection Board')).toBeVisible();
  await expect(page.getByRole('contentinfo')).toContainText(organisation.admin.email);
  await expect(field(page, 'Your message')).toBeHidden();
  await expectAccessibleInBothThemes(page);

  await page.goto(`${homeOf(app, organisation)}/track/${theirs.reference}`);
  await expect(heading(page)).toHaveText('We could not find that reference');
});

test('a typed message survives the end of the session', async ({ page, app }) => {
  const organisation = await onboard(app);
  const rina = await requester(app, organisation.key);
  const { reference } = await submit(rina, organisation);
  await adoptSession(page, rina);
  await page.goto(`${homeOf(app, organisation)}/track/${reference}`);
  await fill(page, { 'Your message': 'A long and careful message.' });

  await rina.delete('/api/external/session');
  app.clock.shift(31_000);
  await press(page, 'Send message');
  await expect(page.getByText('Anything you were typing is still here.')).toBeVisible();
  await press(page, 'Email me a code');
  await enterCode(page, app, rina.email);
  await expect(field(page, 'Your message')).toHaveValue('A long and careful message.');
  await press(page, 'Send message');
  await expect(page.getByRole('list', { name: 'Messages' })).toContainText('long and careful');
  app.clock.reset();
});

test('a message never reaches another organisation that she has since signed in to', async ({
  page,
  app,
}) => {
  const [first, second] = [await onboard(app), await onboard(app)];
  const here = await requester(app, first.key);
  const there = await requester(app, second.key);
  const { reference } = await submit(here, first);
  const namesake = await submit(there, second);
  expect(namesake.reference).toBe(reference);

  await adoptSession(page, here);
  await page.goto(`${homeOf(app, first)}/track/${reference}`);
  await fill(page, { 'Your message': 'For the first only.' });
  await adoptSession(page, there);
  await press(page, 'Send message');
  await expect(heading(page)).toHaveText('Track a request');
  expect((await there.get(namesake.own)).messages).toEqual([]);
});
