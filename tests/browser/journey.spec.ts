/** The product's main job from first start to last download, through the pages alone. */
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { PASSWORD } from '../support/people.ts';
import { launch } from '../support/process.ts';
import { SAMPLES } from '../support/samples.ts';
import { answer, chooseRight, confirmEmail, follow } from './centre.ts';
import { attach, download, fileOf } from './files.ts';
import { expect, PHONE, test, watch } from './fixtures.ts';
import { expectToast, field, fill, heading, press, shownValue, signInWithForm } from './staff.ts';

const ARJUN = 'arjun@example.com';
const KAVITA = 'kavita@example.com';
const RINA = 'rina@example.com';
const HER_DATA = Buffer.concat([SAMPLES.pdf, randomBytes(300_000)]);

const HISTORY = [
  /Rina Das sent this from the request page/,
  /Arjun Mehta reassigned this from Arjun Mehta to Kavita Rao/,
  /Kavita Rao replied.*Which phone number did you use\?/,
  /Kavita Rao changed the status from Submitted to Awaiting information/,
  /Rina Das wrote to you.*The one ending in 1234\./,
  /changed the status from Awaiting information to In progress/,
  /Kavita Rao replied.*Here is your data\..*your-data\.pdf/,
  /Kavita Rao closed this as fulfilled.*That is everything we hold\./,
  /Rina Das downloaded your-data\.pdf/,
];

async function firstSignIn(page: Page, address: string, username: string, temporary: string) {
  await page.goto(address);
  await signInWithForm(page, username, temporary);
  await fill(page, {
    'Current password': temporary,
    'New password': PASSWORD,
    'Type it again': PASSWORD,
  });
  await press(page, 'Change password');
}

function goTo(page: Page, name: string) {
  return page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
}

function history(page: Page) {
  return page.getByRole('region', { name: 'History' }).getByRole('listitem');
}

test('a request goes from a new installation to a download, and survives kill -9', async ({
  browser,
  page: root,
}) => {
  // The launcher builds first if the checkout has changed.
  test.slow();
  let product = await launch();
  const { url, dataDir, mail } = product;
  const arjun = await browser.newPage();
  const kavita = await browser.newPage();
  const rina = await browser.newPage(PHONE);
  const checks = [arjun, kavita, rina].map(watch);

  async function collectFile() {
    const { bytes } = await download(rina.getByRole('link', { name: 'your-data.pdf' }));
    expect(bytes.equals(HER_DATA)).toBe(true);
  }

  try {
    const onboarded = await test.step('the platform admin onboards an organisation', async () => {
      const printed = /Password +(\S+)/.exec(product.output())![1]!;
      await firstSignIn(root, `${url}/admin`, 'complyarkadmin', printed);
      await press(root, 'Add organisation');
      const dialog = root.getByRole('dialog');
      await fill(dialog, {
        'Business name': 'Kaveri Stores',
        'Business address': '12 Example Road, Bengaluru',
        'Expected users': '5',
        'Contact person': 'Arjun Mehta',
        'Contact phone': '98765 43210',
        'Contact email': ARJUN,
      });
      await field(dialog, 'Industry').selectOption({ index: 1 });
      await press(dialog, 'Add organisation');
      return {
        password: await shownValue(dialog, 'Temporary password'),
        link: await shownValue(dialog, 'Request link'),
      };
    });

    await test.step('its admin signs in and adds a colleague', async () => {
      await firstSignIn(arjun, `${url}/login`, ARJUN, onboarded.password);
      await follow(arjun, 'Add colleagues');
      await press(arjun, 'Add user');
      const dialog = arjun.getByRole('dialog');
      await fill(dialog, { 'First name': 'Kavita', 'Last name': 'Rao', Email: KAVITA });
      await field(dialog, 'Can work on cases').check();
      await press(dialog, 'Add user');
      const password = await shownValue(dialog, 'Temporary password');
      await press(dialog, 'I have saved these');
      await firstSignIn(kavita, `${url}/login`, KAVITA, password);
      await expect(heading(kavita)).toHaveText('Welcome, Kavita Rao');
    });

    const reference = await test.step('a person on a phone asks for her data', async () => {
      await rina.goto(onboarded.link);
      await chooseRight(rina, 'See my data');
      await confirmEmail(rina, product, RINA);
      const name = { 'First name': 'Rina', 'Last name (optional)': 'Das' };
      await answer(rina, name, 'What would you like to see?');
      await answer(rina, { Details: 'Everything, please.' }, 'Check your answers');
      await press(rina, 'Send request');
      return rina.getByText(/^DPR-\d{4}-001$/).innerText();
    });

    await test.step('the admin assigns it', async () => {
      await goTo(arjun, 'Rights requests');
      await follow(arjun, reference);
      await expect(heading(arjun)).toHaveText(reference);
      await field(arjun, 'Assigned to').selectOption('Kavita Rao');
      await press(arjun, 'Save changes');
      await expectToast(arjun, 'Saved the changes.');
    });

    await test.step('the colleague asks a question and gets an answer', async () => {
      await goTo(kavita, 'Rights requests');
      await follow(kavita, reference);
      await fill(kavita, { 'Reply to Rina Das': 'Which phone number did you use?' });
      await field(kavita, 'This needs an answer').check();
      await press(kavita, 'Send reply');
      await expectToast(kavita, 'Sent the reply.');

      const { text } = await mail.latest(RINA, new RegExp(reference));
      await rina.goto(/http\S+\/track\/\S+/.exec(text)![0]);
      await expect(rina.getByText('Which phone number did you use?')).toBeVisible();
      await fill(rina, { 'Your message': 'The one ending in 1234.' });
      await press(rina, 'Send message');
      await expect(rina.getByRole('status')).toHaveText(/We have your message/);
    });

    await test.step('the colleague sends a file and closes the case', async () => {
      await press(kavita, 'Check for new messages');
      await expect(history(kavita)).toHaveText(HISTORY.slice(0, 6));
      await fill(kavita, { 'Reply to Rina Das': 'Here is your data.' });
      await attach(kavita.getByRole('tabpanel'), fileOf('your-data.pdf', HER_DATA));
      await expect(kavita.getByText('293 KB')).toBeVisible();
      await press(kavita, 'Send reply');
      await expect(history(kavita)).toHaveText(HISTORY.slice(0, 7));

      await press(kavita, 'Close case');
      const dialog = kavita.getByRole('dialog');
      await field(dialog, 'Outcome').selectOption('Fulfilled');
      await fill(dialog, { 'Closing message': 'That is everything we hold.' });
      await press(dialog, 'Close case');
      await expectToast(kavita, `Closed ${reference}.`);
    });

    await test.step('she downloads the file, and the history shows every step', async () => {
      await rina.reload();
      await collectFile();
      await arjun.reload();
      await expect(history(arjun)).toHaveText(HISTORY);
    });

    await test.step('all of it is still there after kill -9 and a restart', async () => {
      await product.kill();
      await expect(fetch(`${url}/healthz`)).rejects.toThrow();
      product = await launch({ COMPLYARK_DATA_DIR: dataDir, PORT: new URL(url).port });

      await kavita.context().clearCookies();
      await kavita.reload();
      await signInWithForm(kavita, KAVITA);
      await expect(history(kavita)).toHaveText(HISTORY);
      await rina.reload();
      await expect(rina.getByText('We have done what you asked')).toBeVisible();
      await collectFile();
      await root.goto(`${url}/admin/organisations`);
      await expect(root.getByRole('rowheader')).toContainText('Kaveri Stores');
    });
    for (const check of checks) check();
  } finally {
    await Promise.all([arjun, kavita, rina].map((page) => page.close()));
    await product.stop();
    rmSync(dataDir, { recursive: true, force: true });
  }
});
