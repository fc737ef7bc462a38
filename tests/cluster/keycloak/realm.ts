/** Keycloak as its own admin sees it, and the realms that the tests run on. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { REALM_FILE, startKeycloak, type LocalKeycloak } from '../../../infra/servers/keycloak.ts';
import { freePort } from '../../../infra/servers/server.ts';
import { Client } from '../../support/client.ts';
import { PASSWORD } from '../../support/people.ts';

const { env } = process;

/** A Keycloak that a contributor runs is never stopped, and its own realms are left alone. */
export const IS_BORROWED = Boolean(env.COMPLYARK_KEYCLOAK_URL);

type Access = Pick<LocalKeycloak, 'settings' | 'admin'>;

function borrowed(): Access {
  const { KC_BOOTSTRAP_ADMIN_USERNAME: username = 'admin', KC_BOOTSTRAP_ADMIN_PASSWORD } = env;
  if (!KC_BOOTSTRAP_ADMIN_PASSWORD) {
    throw new Error('Set KC_BOOTSTRAP_ADMIN_PASSWORD, so that the tests can make realms to use.');
  }
  const url = env.COMPLYARK_KEYCLOAK_URL!;
  process.stderr.write(`Using the Keycloak at ${url}. Outages and its addresses are not tested.\n`);
  return {
    admin: { username, password: KC_BOOTSTRAP_ADMIN_PASSWORD },
    settings: {
      COMPLYARK_KEYCLOAK_URL: url,
      COMPLYARK_KEYCLOAK_INTERNAL_URL: env.COMPLYARK_KEYCLOAK_INTERNAL_URL ?? url,
      COMPLYARK_KEYCLOAK_CLIENT_SECRET: randomUUID(),
    },
  };
}

function realmOf({ settings, admin }: Access, name: string, publicUrl: string) {
  const url = settings.COMPLYARK_KEYCLOAK_INTERNAL_URL!;
  const ours = {
    client_id: 'complyark',
    client_secret: settings.COMPLYARK_KEYCLOAK_CLIENT_SECRET!,
  };

  async function grant(realm: string, form: Record<string, string>): Promise<any> {
    const body = new URLSearchParams({ grant_type: 'password', ...form });
    const path = `/realms/${realm}/protocol/openid-connect/token`;
    return (await fetch(url + path, { method: 'POST', body })).json();
  }

  let master = { token: '', until: 0 };
  async function realms() {
    if (master.until < Date.now()) {
      const { access_token } = await grant('master', { client_id: 'admin-cli', ...admin });
      master = { token: access_token, until: Date.now() + 30_000 };
    }
    return new Client(`${url}/admin/realms`, master.token);
  }

  const call = async (verb: 'get' | 'post' | 'put' | 'delete', path: string, body?: unknown) =>
    (await realms())[verb](`/${name}${path}`, body);

  const user = async (username: string) =>
    (await call('get', `/users?exact=true&username=${encodeURIComponent(username)}`))[0];

  return {
    /** For a ComplyArk that signs people in through this realm. */
    settings: {
      ...settings,
      COMPLYARK_KEYCLOAK_REALM: name,
      COMPLYARK_PUBLIC_URL: publicUrl,
    } as Record<string, string>,
    call,
    user,
    change: async (username: string, changes: object) =>
      call('put', `/users/${(await user(username)).id}`, changes),
    sessionsOf: async (username: string) =>
      call('get', `/users/${(await user(username)).id}/sessions`),
    /** Keycloak's own answer to a password. */
    tokens: (username: string, form: Record<string, string> = {}) =>
      grant(name, { ...ours, username, password: PASSWORD, ...form }),
    /** Someone whom ComplyArk did not make. */
    addStranger: (username: string, details = {}) =>
      call('post', '/users', {
        username,
        enabled: true,
        credentials: [{ type: 'password', value: PASSWORD }],
        ...details,
      }),
    async create() {
      const shipped = readFileSync(REALM_FILE, 'utf8')
        .replaceAll('${COMPLYARK_KEYCLOAK_CLIENT_SECRET}', ours.client_secret)
        .replaceAll(/\$\{[\w,]*COMPLYARK_PUBLIC_URL\}/g, publicUrl);
      await (await realms()).post('', { ...JSON.parse(shipped), realm: name });
      // The token in hand has no rights in a realm made after it.
      master.until = 0;
    },
  };
}

export type Realm = ReturnType<typeof realmOf>;

export async function openKeycloak(folder: string) {
  const newAddress = async () => `http://localhost:${await freePort()}`;
  const firstAddress = await newAddress();
  const server = IS_BORROWED ? undefined : await startKeycloak(folder, firstAddress);
  const access = server ?? borrowed();
  const made: Realm[] = [];

  async function newRealm() {
    const realm = realmOf(access, `test-${randomUUID().slice(0, 8)}`, await newAddress());
    await realm.create();
    made.push(realm);
    return realm;
  }

  return {
    server,
    newRealm,
    /** On our own server, the one that it imported as it started. */
    realm: server ? realmOf(server, 'complyark', firstAddress) : await newRealm(),
    async close() {
      if (server) await server.stop();
      else for (const realm of made) await realm.call('delete', '');
    },
  };
}

export type Keycloak = Awaited<ReturnType<typeof openKeycloak>>;
