import { decodeJwt, decodeProtectedHeader } from 'jose';
import { expect, test } from 'vitest';
import {
  editUser,
  expectStatus,
  NEW_PASSWORD,
  setOrganisationActive,
} from '../../support/accounts.ts';
import { Client, refusal } from '../../support/client.ts';
import { onboard, platformAdmin, uniqueEmail } from '../../support/people.ts';
import type { Stage } from './stage.ts';

const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');

export function bearerTokenTests(stage: Stage) {
  async function bearer(username: string, form = {}) {
    const { access_token } = await stage.realm.tokens(username, form);
    expect(access_token).toBeTruthy();
    return new Client(stage.app.url, access_token);
  }

  async function expectRefused(token?: string) {
    const { status, body } = await new Client(stage.app.url, token).send('GET', '/api/auth/me');
    expect([status, body.code, body.requestId]).toEqual([
      401,
      'UNAUTHENTICATED',
      expect.any(String),
    ]);
  }

  /** Another client of the realm, such as an operator would add for their own tools. */
  async function addClient(clientId: string, mappers: [string, object][], attributes = {}) {
    const protocolMappers = mappers.map(([type, config], index) => ({
      name: String(index),
      protocol: 'openid-connect',
      protocolMapper: `oidc-${type}-mapper`,
      config: { 'access.token.claim': 'true', ...config },
    }));
    const client = { publicClient: true, directAccessGrantsEnabled: true };
    await stage.realm.call('post', '/clients', {
      ...client,
      clientId,
      protocolMappers,
      attributes,
    });
    return { client_id: clientId };
  }
  const FOR_US: [string, object] = ['audience', { 'included.client.audience': 'complyark' }];
  const claim = (name: string, value: string): [string, object] => [
    'hardcoded-claim',
    { 'claim.name': name, 'claim.value': value },
  ];

  test('a token stands for its subject, whatever else it claims', async () => {
    const { kaveri } = stage;
    const user = await kaveri.addUser();
    const claims = [claim('role', 'SYSTEM_ADMIN'), claim('userId', kaveri.admin.id)];
    const script = await bearer(user.email, await addClient('boastful', [FOR_US, ...claims]));
    expect(await script.get('/api/auth/me')).toMatchObject({
      id: user.id,
      role: 'ORG_USER',
      organisation: { id: kaveri.id },
    });
    expect((await refusal(script.get('/api/app/users'))).code).toBe('FORBIDDEN');
    await editUser(kaveri.admin, user, { role: 'ORG_ADMIN' });
    await expectStatus(script, 200, '/api/app/users');
  });

  test('a token for another audience is refused', async () => {
    await expectRefused(
      (await bearer(stage.kaveri.admin.email, await addClient('other', []))).token,
    );
  });

  test('an expired token is refused', async () => {
    const brief = await addClient('brief', [FOR_US], { 'access.token.lifespan': '1' });
    const { token } = await bearer(stage.kaveri.admin.email, brief);
    await expect.poll(Date.now, { timeout: 5000 }).toBeGreaterThan(decodeJwt(token!).exp! * 1000);
    await expectRefused(token);
  });

  test('a token that is altered, unsigned or of another kind is refused', async () => {
    const tokens = await stage.realm.tokens(stage.kaveri.admin.email, { scope: 'openid' });
    const [header, payload, signature] = tokens.access_token.split('.');
    const { id: sub } = await stage.realm.user('complyarkadmin');
    const altered = encode({ ...decodeJwt<object>(tokens.access_token), sub });
    await expectRefused(`${header}.${altered}.${signature}`);
    await expectRefused(`${header}.${payload}.`);
    await expectRefused(`${header}.${encode([])}.${signature}`);
    await expectRefused(`${header}.bnVsbA.${signature}`);
    await expectRefused(`${encode({ alg: 'none' })}.${payload}.`);
    await expectRefused(`${encode({ alg: 'RS256', kid: 'made-up' })}.${payload}.${signature}`);
    await expectRefused(`${encode({ alg: 'RS256', kid: 7 })}.${payload}.${signature}`);
    await expectRefused(tokens.id_token);
    await expectRefused(tokens.refresh_token);
  });

  test('an unknown subject is refused, even with the email address of an account', async () => {
    const username = uniqueEmail('stranger');
    await stage.realm.addStranger(username);
    const { email } = stage.kaveri.admin;
    const mimic = await addClient('mimic', [FOR_US, claim('email', email)]);
    await expectRefused((await bearer(username, mimic)).token);
  });

  test('a token stops when its user or their organisation is deactivated', async () => {
    const { id, admin, addUser } = await onboard(stage.app);
    const user = await addUser();
    const [usersScript, adminsScript] = [await bearer(user.email), await bearer(admin.email)];
    await expectStatus(usersScript, 200);
    await editUser(admin, user, { isActive: false });
    await expectStatus(usersScript, 401);
    await setOrganisationActive(await platformAdmin(stage.app), id, false);
    await expectStatus(adminsScript, 401);
  });

  test('a forced password change holds a token back until it is made in Keycloak', async () => {
    const { kaveri, realm } = stage;
    const { id, email } = await kaveri.addUser();
    const script = await bearer(email);
    await kaveri.admin.post(`/api/app/users/${id}/force-password-change`);
    await expectStatus(script, 403);
    const password = { value: NEW_PASSWORD, temporary: false };
    await realm.call('put', `/users/${(await realm.user(email)).id}/reset-password`, password);
    await expectStatus(await bearer(email, { password: NEW_PASSWORD }), 200);
  });

  test('signing out with a token ends its session in the realm', async () => {
    const { email } = await stage.kaveri.addUser();
    await (await bearer(email)).post('/api/auth/logout');
    expect(await stage.realm.sessionsOf(email)).toEqual([]);
  });

  test('a new signing key is learnt, and a withdrawn one is dropped', async () => {
    const { kaveri, realm } = stage;
    const old = await bearer(kaveri.admin.email);
    await expectStatus(old, 200);
    const [first] = await realm.call('get', '/components?name=rsa-generated');
    const { id, ...provider } = first;
    await realm.call('post', '/components', {
      ...provider,
      name: 'next',
      config: { priority: ['200'] },
    });
    await realm.call('delete', `/components/${id}`);

    const fresh = await bearer(kaveri.admin.email);
    expect(decodeProtectedHeader(fresh.token!).kid).not.toBe(decodeProtectedHeader(old.token!).kid);
    await expectStatus(fresh, 200);
    await expectStatus(old, 401);
    // Identity's own token for the admin API was signed with the old key.
    expect((await kaveri.addUser()).id).toBeTruthy();
  });

  test('the routes that keycloak-connect would claim are not claimed', async () => {
    const visitor = stage.app.visitor();
    for (const path of ['/logout', '/k_logout']) {
      expect((await visitor.send('POST', path)).body.code).toBe('NOT_FOUND');
    }
    expect((await visitor.send('GET', '/healthz?auth_callback=1')).status).toBe(200);
  });
}
