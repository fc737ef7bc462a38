import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { startApp } from '../support/app.ts';
import { requestDetails } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard, requester, uniqueEmail, type Organisation } from '../support/people.ts';
import { SAMPLES } from '../support/samples.ts';
import {
  adoptSession,
  answer,
  chooseRight,
  confirmEmail,
  enterCode,
  errorSummary,
  follow,
  homeOf,
  skipCode,
} from './centre.ts';
import { askFor } from './desk.ts';
import { attach, fileOf } from './files.ts';
import { expect, PHONE, test } from './fixtures.ts';
import { expectAccessibleInBothThemes, field, fill, heading, press } from './staff.ts';

test.use(PHONE);

async function onlyCase({ admin }: Organisation, collection = 'dpr') {
  const { items } = await admin.get(`/api/app/${collection}`);
  expect(items).toHaveLength(1);
  return admin.get(`/api/app/${collection}/${items[0].id}`);
}

async function complainAsGuest(page: Page, email: string, about = {}) {
  await follow(page, 'Make a complaint');
  await skipCode(page, email);
  await answer(page, { 'First name': 'रीना', ...about }, 'What went wrong?');
  await answer(page, { Details: 'I still get offers.' }, 'Check your answers');
}

function stored(page: Page) {
  return page.evaluate(() => JSON.stringify(sessionStorage));
}

test('a person confirms her email and names a nominee, step by step', async ({ page, app }) => {
  const organisation = await onboard(app);
  await askFor(organisation.admin, { label: 'Customer number', required: true });
  const email = uniqueEmail('rina');
  await page.goto(homeOf(app, organisation));
  await expect(page.getByRole('banner')).toContainText('Kaveri Stores');
  await expect(page.getByRole('contentinfo')).toContainText(organisation.admin.email);
  await expect(page.getByText('We respond within 30 days')).toHaveCount(2);
  await expectAccessibleInBothThemes(page);

  await follow(page, 'Use your rights');
  await press(page, 'Continue');
  await expect(errorSummary(page)).toBeFocused();
  await expect(page).toHaveTitle(/^Error: What would you like to do/);
  await expectAccessibleInBothThemes(page);
  await page.getByLabel('Name a nominee').check();
  await answer(page, {}, 'What is your email address?');
  await expectAccessibleInBothThemes(page);

  await fill(page, { 'Email address': email });
  await press(page, 'Email me a code');
  await expect(field(page, 'Six-digit code')).toHaveAttribute('autocomplete', 'one-time-code');
  await expectAccessibleInBothThemes(page);
  await page.reload();
  await enterCode(page, app, email);

  await expect(heading(page)).toHaveText('About you');
  await fill(page, { 'First name': 'Rina' });
  await press(page, 'Continue');
  await follow(page, 'Fill in “Customer number”');
  await expect(field(page, 'Customer number')).toBeFocused();
  await expectAccessibleInBothThemes(page);
  await answer(page, { 'Customer number': 'KS-204' }, 'What should the nomination cover?');

  await attach(page.getByRole('main'), fileOf('letter.pdf', SAMPLES.pdf));
  await expect(page.getByText(`${SAMPLES.pdf.length} bytes`)).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await answer(page, { Details: 'All of my data.' }, 'Who is your nominee?');

  await fill(page, { 'Full name': 'Ravi Das', 'Phone number': '98765 00000' });
  await press(page, 'Add another nominee');
  await press(page, 'Continue');
  await expect(errorSummary(page)).toContainText('Enter the name of nominee 2.');
  await expectAccessibleInBothThemes(page);
  await press(page, 'Remove Nominee 2');
  await answer(page, {}, 'Check your answers');
  await expect(page.getByText('Section 15')).toBeVisible();
  await expectAccessibleInBothThemes(page);

  await follow(page, 'Change Name');
  await answer(page, { 'Last name (optional)': 'Das' }, 'Check your answers');
  await press(page, 'Send request');
  await expect(heading(page)).toHaveText('We have your request');
  await expectAccessibleInBothThemes(page);

  const sent = await onlyCase(organisation);
  expect(sent).toMatchObject({
    requestType: 'NOMINATION',
    emailConfirmed: true,
    submission: {
      lastName: 'Das',
      identifiers: [{ label: 'Customer number', value: 'KS-204' }],
      nominees: [{ name: 'Ravi Das', phone: '+919876500000' }],
      files: [{ name: 'letter.pdf' }],
    },
  });
  expect(await stored(page)).not.toContain('Rina');
  await page.reload();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText(sent.reference)).toBeVisible();
  await expect(page.getByText('All of my data.')).toBeVisible();
  await expect(page.getByRole('button')).toHaveCount(0);
});

test('a guest complains first, and confirms from the confirmation page', async ({ page, app }) => {
  const organisation = await onboard(app);
  const email = uniqueEmail('rina');
  await page.goto(homeOf(app, organisation));
  await complainAsGuest(page, email);
  await press(page, 'Send complaint');
  await expect(heading(page)).toHaveText('We have your complaint');
  expect((await onlyCase(organisation, 'grievances')).emailConfirmed).toBe(false);

  await press(page, 'Email me a code');
  await expect(field(page, 'Six-digit code')).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await enterCode(page, app, email);
  await expect(page.getByRole('status')).toHaveText(/Your email address is confirmed/);
  expect((await onlyCase(organisation, 'grievances')).emailConfirmed).toBe(true);

  await press(page, 'Sign out');
  await expect(heading(page)).toHaveText('Your data, your rights');
  await page.goBack();
  await expect(page).toHaveURL(homeOf(app, organisation));
});

test('a wrong code is explained, and a new one can be had after the countdown', async ({
  page,
  app,
}) => {
  const email = uniqueEmail('rina');
  await page.clock.install();
  await page.goto(homeOf(app, await onboard(app)));
  await follow(page, 'Make a complaint');
  await fill(page, { 'Email address': uniqueEmail('mistyped') });
  await press(page, 'Email me a code');
  await follow(page, 'Use a different email address');
  await fill(page, { 'Email address': email });
  await press(page, 'Email me a code');

  const first = await app.mail.code(email);
  await fill(page, { 'Six-digit code': first === '111111' ? '222222' : '111111' });
  await press(page, 'Confirm code');
  await expect(field(page, 'Six-digit code')).toHaveAccessibleDescription(/4 more tries/);
  await expect(page.getByText(/new code in \d+ seconds/)).toBeVisible();

  app.clock.shift(31_000);
  await page.clock.fastForward(31_000);
  await press(page, 'Send a new code');
  await expect(page.getByRole('status')).toHaveText(/We sent a new code/);
  await enterCode(page, app, email);
  await expect(heading(page)).toHaveText('About you');
  app.clock.reset();
});

test('Back and reload keep the answers, and signing out forgets them', async ({ page, app }) => {
  const organisation = await onboard(app);
  const rina = await requester(app, organisation.key);
  await adoptSession(page, rina);
  await page.goto(`${homeOf(app, organisation)}/rights/review`);
  await expect(heading(page)).toHaveText('What would you like to do?');
  await page.getByLabel('Erase my data').check();
  await answer(page, {}, 'What is your email address?');
  await expect(field(page, 'Email address')).toHaveValue(rina.email);
  await answer(page, {}, 'About you');
  await answer(page, { 'First name': 'Rina' }, 'What should we erase?');
  await fill(page, { Details: 'Half a thought' });

  await page.reload();
  await expect(field(page, 'Details')).toHaveValue('Half a thought');
  await page.goBack();
  await expect(field(page, 'First name')).toHaveValue('Rina');

  await press(page, 'Sign out');
  await expect(heading(page)).toHaveText('Your data, your rights');
  expect(await stored(page)).toBe('{}');
  expect((await refusal(rina.get('/api/external/cases'))).status).toBe(401);
});

test('what the server refuses leads back to the step that asked for it', async ({ page, app }) => {
  const organisation = await onboard(app);
  await page.goto(homeOf(app, organisation));
  await complainAsGuest(page, uniqueEmail('rina'), { 'Phone number (optional)': '00000 00000' });
  await press(page, 'Send complaint');
  await expect(heading(page)).toHaveText('About you');
  await expect(errorSummary(page)).toBeFocused();
  await expect(errorSummary(page)).toContainText('Enter a phone number like');
  await answer(page, { 'Phone number (optional)': '' }, 'Check your answers');

  await askFor(organisation.admin, { label: 'Order number', required: true });
  await press(page, 'Send complaint');
  await expect(field(page, 'Order number')).toHaveAccessibleDescription(/Enter your Order number/);
  await answer(page, { 'Order number': '77' }, 'Check your answers');
  await press(page, 'Send complaint');
  await expect(heading(page)).toHaveText('We have your complaint');
});

test('a submit made offline loses nothing, and a double tap sends once', async ({ page, app }) => {
  const organisation = await onboard(app);
  await page.goto(homeOf(app, organisation));
  await complainAsGuest(page, uniqueEmail('rina'));
  await page.context().setOffline(true);
  await press(page, 'Send complaint');
  await expect(errorSummary(page)).toContainText('Check your connection');
  await page.context().setOffline(false);

  let submits = 0;
  page.on('request', (request) => request.url().endsWith('/submit') && submits++);
  await page.getByRole('button', { name: 'Send complaint' }).evaluate((button: HTMLElement) => {
    button.click();
    button.click();
  });
  await expect(heading(page)).toHaveText('We have your complaint');
  expect(submits).toBe(1);
  expect((await onlyCase(organisation, 'grievances')).submission.firstName).toBe('रीना');
});

test('files that cannot be taken are named, and the step waits for those on their way', async ({
  page,
  app,
}) => {
  await page.goto(homeOf(app, await onboard(app)));
  await complainAsGuest(page, uniqueEmail('rina'));
  await follow(page, 'Change Files');
  const main = page.getByRole('main');
  const scan = test.info().outputPath('scan.pdf');
  writeFileSync(scan, Buffer.alloc(25 * 1024 ** 2 + 1));
  await page.getByLabel('Attach files').setInputFiles(scan);
  await expect(main.getByRole('alert')).toContainText('scan.pdf: A file must be 25 MB or smaller.');
  await attach(main, fileOf('setup.exe'), fileOf('disguised.pdf', SAMPLES.exe));
  await expect(main.getByRole('alert')).toContainText('setup.exe: Choose a photo');
  await expect(main.getByRole('alert')).toContainText('disguised.pdf:');

  await page.route('**/api/external/files?*', () => {}, { times: 1 });
  await attach(main, fileOf('slow.txt'));
  await expect(page.getByRole('progressbar', { name: 'Uploading slow.txt' })).toBeVisible();
  await press(page, 'Continue');
  await expect(errorSummary(page)).toContainText('Wait for your files');
  await press(page, 'Cancel slow.txt');

  await attach(main, ...Array.from({ length: 11 }, (_, index) => fileOf(`page-${index}.txt`)));
  await expect(main).toContainText('page-10.txt: You can attach up to 10 files.');
  await expect(page.getByRole('button', { name: 'Remove' })).toHaveCount(10);
  await press(page, 'Remove page-3.txt');
  await answer(page, {}, 'Check your answers');
  await expect(main).toContainText('page-9.txt');
  await expect(main).not.toContainText('page-3.txt');
});

test('an ended link and a lost connection each get a page that says so', async ({ page, app }) => {
  const home = homeOf(app, await onboard(app));
  await page.goto(homeOf(app, { key: 'no-such-key' }));
  await expect(heading(page)).toHaveText('This link does not work');
  await expectAccessibleInBothThemes(page);
  await page.goto(`${home}/nowhere`);
  await expect(heading(page)).toHaveText('Page not found');

  await page.route('**/api/**', (route) => route.abort());
  await page.goto(home);
  await expect(page.getByText('Check your connection')).toBeVisible();
  await expectAccessibleInBothThemes(page);
  await page.unrouteAll();
  await press(page, 'Try again');
  await expect(heading(page)).toHaveText('Your data, your rights');
});

test('the page passes the bot check unseen, on under 200 KB of gzipped script', async ({
  page,
}) => {
  const app = await startApp({ COMPLYARK_RATE_LIMIT: 'on' });
  try {
    const organisation = await onboard(app);
    const unchecked = () =>
      app.visitor().post('/api/external/dpr/submit', requestDetails(organisation));
    for (let sent = 0; sent < 10; sent++) await unchecked();
    expect((await refusal(unchecked())).code).toBe('BOT_CHECK_REQUIRED');

    await page.goto(homeOf(app, organisation));
    await chooseRight(page, 'See my data');
    await confirmEmail(page, app, uniqueEmail('rina'));
    await answer(page, { 'First name': 'Rina' }, 'What would you like to see?');
    await answer(page, { Details: 'Everything.' }, 'Check your answers');
    await press(page, 'Send request');
    await expect(page.getByText(/^DPR-\d{4}-011$/)).toBeVisible();

    const sizes = await page.evaluate(() =>
      (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
        .filter(({ name }) => name.endsWith('.js'))
        .map(({ encodedBodySize }) => encodedBodySize),
    );
    expect(sizes.length).toBeGreaterThan(1);
    expect(sizes).not.toContain(0);
    expect(sizes.reduce((total, size) => total + size)).toBeLessThan(200_000);
  } finally {
    await page.close();
    await app.stop();
  }
});

test('a browser without WebCrypto sends without the bot check', async ({ page, app }) => {
  await page.addInitScript(() => Object.defineProperty(crypto, 'subtle', { value: undefined }));
  await page.goto(homeOf(app, await onboard(app)));
  await complainAsGuest(page, uniqueEmail('rina'));
  await press(page, 'Send complaint');
  await expect(heading(page)).toHaveText('We have your complaint');
});
