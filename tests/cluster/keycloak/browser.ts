import type { Page } from '@playwright/test';
import { TOTP } from 'otpauth';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { HOUR } from '../../../platform/clock.ts';
import { expectStatus, NEW_PASSWORD, setOrganisationActive } from '../../support/accounts.ts';
import { Client } from '../../support/client.ts';
import {
  onboard,
  PASSWORD,
  platformAdmin,
  uniqueEmail,
  ADMIN_PASSWORD,
  type Organisation,
} from '../../support/people.ts';
import { startCluster, type Cluster } from '../cluster.ts';
import type { Realm } from './realm.ts';
import type { Stage } from './stage.ts';
import { choosePassword, enterPassword, follow, leaveForKeycloak, see, visit } from './visit.ts';

export function browserTests(stage: Stage) {
  let realm: Realm;
  let cluster: Cluster;
  let kaveri: Organisation;

  beforeAll(async () => {
    realm = await stage.keycloak.newRealm();
    cluster = await startCluster(realm.settings);
    kaveri = await onboard(cluster);
  });
  afterAll(() => cluster?.stop());

  const open = (path: string) => visit(stage.browser, cluster.url, path);

  async function signedIn(path: string, username: string, password?: string) {
    const page = await open(path);
    await leaveForKeycloak(page);
    await enterPassword(page, username, password);
    return page;
  }

  /** Each may go on trusting a session for a moment. */
  async function expectAtEveryGateway(page: Page, status: number) {
    const cookies = await page.context().cookies(`${cluster.url}/api`);
    for (const { env } of cluster.podsOf('gateway')) {
      await expectStatus(new Client(`http://127.0.0.1:${env.PORT}`, cookies[0]!.value), status);
    }
  }

  test('a first sign-in replaces the temporary password, and signing out ends both sessions', async () => {
    const email = uniqueEmail('lakshmi');
    const created = await kaveri.admin.post('/api/app/users', { firstName: 'Lakshmi', email });
    const gateways = cluster.podsOf('gateway');
    // One gateway sends her away, and the other takes her back.
    cluster.routed.delete(gateways[1]!);
    const page = await signedIn('/app/dpr?search=a%26b', email, created.temporaryPassword);
    cluster.routed.add(gateways[1]!).delete(gateways[0]!);
    await choosePassword(page, 'password123');
    await see(page, 'too easy to guess');
    await choosePassword(page, PASSWORD);
    await page.waitForURL('/app/dpr?search=a%26b');
    cluster.routed.add(gateways[0]!);
    const ours = await page.context().cookies(`${cluster.url}/api/auth/keycloak/start`);
    expect(ours).toMatchObject([{ name: 'complyark_session', httpOnly: true }]);

    await page.getByRole('button', { name: 'Account: Lakshmi' }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await page.waitForURL('/login');
    expect(await realm.sessionsOf(email)).toEqual([]);
    expect((await page.request.get('/api/auth/me')).status()).toBe(401);
    await leaveForKeycloak(page);
  });

  test('every gateway, as it is built for shipping, checks a Keycloak bearer token', async () => {
    const { access_token } = await realm.tokens(kaveri.admin.email);
    for (const { env } of cluster.podsOf('gateway')) {
      const gateway = `http://127.0.0.1:${env.PORT}`;
      await expectStatus(new Client(gateway, access_token), 200);
      await expectStatus(new Client(gateway, `${access_token.slice(0, -8)}AAAAAAAA`), 401);
    }
  });

  test('nobody is sent on to another site', async () => {
    const page = await signedIn(
      '/login?next=//example.com/admin/',
      'complyarkadmin',
      ADMIN_PASSWORD,
    );
    await page.waitForURL('/admin');
    expect(new URL(page.url()).origin).toBe(cluster.url);
  });

  test('an ended session is renewed in another tab, and what was typed stays', async () => {
    const { email } = await kaveri.addUser();
    const page = await signedIn('/app/profile', email);
    await page.getByLabel('First name').fill('Kavya');
    await realm.call('post', `/users/${(await realm.user(email)).id}/logout`);
    await expectAtEveryGateway(page, 401);
    await page.getByRole('button', { name: 'Save details' }).click();

    const opening = page.context().waitForEvent('page');
    await follow(page, 'Sign in with Keycloak');
    await enterPassword(await opening, email);
    await page.getByRole('button', { name: 'Save details' }).click();
    await see(page, 'Your details are saved.');
    expect((await realm.user(email)).firstName).toBe('Kavya');
  });

  test('the profile leads to Keycloak for the password and for two-step sign-in', async () => {
    const script = await kaveri.addUser();
    const page = await signedIn('/app/profile', script.email);
    await follow(page, 'Change password');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await follow(page, 'Change password');
    await expectStatus(script, 200);
    await choosePassword(page, NEW_PASSWORD);
    await follow(page, 'Set up two-step sign-in');
    await expectStatus(script, 401);

    await follow(page, 'Unable to scan?');
    const secret = (await page.locator('#kc-totp-secret-key').innerText()).replaceAll(' ', '');
    await page.locator('#totp').fill(new TOTP({ secret }).generate());
    await page.getByRole('button', { name: 'Submit' }).click();
    await follow(page, 'Turn off');
    await page.getByRole('button', { name: 'Confirm' }).click();
    await see(page, 'Only your password protects this account.');
  });

  test('a change that an admin forces on an open session is made at Keycloak', async () => {
    const { id, email } = await kaveri.addUser();
    const page = await signedIn('/app/grievances', email);
    await page.waitForURL('/app/grievances');
    await kaveri.admin.post(`/api/app/users/${id}/force-password-change`);
    await expectAtEveryGateway(page, 403);
    await page.reload();
    await follow(page, 'Change password');
    await choosePassword(page, NEW_PASSWORD);
    await page.waitForURL('/app/grievances');
  });

  test('someone without an active account is told so, and can try another', async () => {
    const stranger = uniqueEmail('stranger');
    await realm.addStranger(stranger);
    const page = await signedIn('/app/dpr', stranger);
    await see(page, 'no active ComplyArk account');

    const closed = await onboard(cluster);
    await setOrganisationActive(await platformAdmin(cluster), closed.id, false);
    await leaveForKeycloak(page);
    await enterPassword(page, closed.admin.email);
    await see(page, 'no active ComplyArk account');

    await leaveForKeycloak(page);
    await enterPassword(page, kaveri.admin.email, 'not the password');
    await see(page, 'ask for a reset link');
    await enterPassword(page, kaveri.admin.email);
    await page.waitForURL('/app/dpr');
  });

  test.for([
    [{ error: 'access_denied' }, 'was cancelled'],
    [{ error: 'server_error' }, 'could not sign you in'],
    [{ code: 'made-up' }, 'took too long'],
    [{ code: 'made-up', state: 'another' }, 'began in another browser'],
    [{ code: 'made-up', iss: 'https://id.example.com' }, 'could not sign you in'],
  ] as const)('coming back with %o says "%s"', async ([answer, words]) => {
    const page = await open('/api/auth/keycloak/start');
    const state = new URL(page.url()).searchParams.get('state')!;
    await page.goto(`/api/auth/keycloak/callback?${new URLSearchParams({ state, ...answer })}`);
    await see(page, words);
    expect((await page.request.get('/api/auth/me')).status()).toBe(401);
  });

  test.for([
    ['nonce', 'another', 'could not sign you in'],
    ['code_challenge', 'A'.repeat(43), 'took too long'],
  ] as const)(
    'a code that was issued for another %s signs nobody in',
    async ([name, value, words]) => {
      const page = await open('/api/auth/keycloak/start');
      const url = new URL(page.url());
      url.searchParams.set(name, value);
      await page.goto(url.href);
      await enterPassword(page, kaveri.admin.email);
      await see(page, words);
      expect((await page.request.get('/api/auth/me')).status()).toBe(401);
    },
  );

  test('the realm issues no code without PKCE', async () => {
    const page = await open('/api/auth/keycloak/start');
    const url = new URL(page.url());
    for (const name of ['code_challenge', 'code_challenge_method']) url.searchParams.delete(name);
    await page.goto(url.href);
    await page.waitForURL(/failure=REFUSED/);
    expect(await page.getByRole('alert').innerText()).toMatch(/could not sign you in/);
  });

  test('an attempt lapses after an hour, and abandoned ones do not pile up', async () => {
    const page = await open('/login');
    for (let tries = 0; tries < 6; tries++) await page.goto('/api/auth/keycloak/start');
    expect(await page.context().cookies(`${cluster.url}/api/auth/keycloak/start`)).toHaveLength(4);
    cluster.clock.shift(HOUR);
    onTestFinished(() => cluster.clock.reset());
    await enterPassword(page, kaveri.admin.email);
    await see(page, 'took too long');
  });
}
