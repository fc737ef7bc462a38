/** The cast of the tests. Everyone here is fictional. */
import { randomUUID } from 'node:crypto';
import { Client } from './client.ts';
import type { Mailbox } from './mailbox.ts';

export const ADMIN_PASSWORD = 'kettle-orbit-monsoon-7';
export const PASSWORD = 'lantern-river-mango-42';

/** A running product, in this process or another. */
export interface Site {
  url: string;
  mail: Mailbox;
}

export function uniqueEmail(name: string) {
  return `${name}.${randomUUID().slice(0, 8)}@example.com`;
}

export async function signIn({ url }: Pick<Site, 'url'>, username: string, password = PASSWORD) {
  const { token } = await new Client(url).post('/api/auth/token', { username, password });
  return new Client(url, token);
}

export function platformAdmin(site: Pick<Site, 'url'>) {
  return signIn(site, 'complyarkadmin', ADMIN_PASSWORD);
}

async function firstSignIn(site: Pick<Site, 'url'>, email: string, temporaryPassword: string) {
  const client = await signIn(site, email, temporaryPassword);
  await client.post('/api/auth/password', {
    currentPassword: temporaryPassword,
    newPassword: PASSWORD,
  });
  const { id } = await client.get('/api/auth/me');
  return Object.assign(client, { id: id as string, email });
}

export async function organisationDetails(root: Client, overrides = {}) {
  const { items } = await root.get('/api/admin/industries?search=commerce');
  return {
    businessName: 'Kaveri Stores',
    businessAddress: '12 Example Road\nBengaluru 560001',
    industryId: items[0].id,
    contactPersonName: 'Arjun Mehta',
    contactEmail: uniqueEmail('arjun'),
    contactPhone: '98765 43210',
    noOfUsers: 10,
    ...overrides,
  };
}

/** A new organisation, with its admin signed in. */
export async function onboard(site: Pick<Site, 'url'>, overrides = {}) {
  const root = await platformAdmin(site);
  const created = await root.post(
    '/api/admin/organisations',
    await organisationDetails(root, overrides),
  );
  const admin = await firstSignIn(site, created.admin.email, created.admin.temporaryPassword);
  return {
    id: created.organisation.id as string,
    key: created.organisation.requestPageKey as string,
    admin,
    /** A signed-in colleague, who may edit and not delete unless told otherwise. */
    async addUser(user = {}) {
      const details = {
        firstName: 'Kavita',
        lastName: 'Rao',
        email: uniqueEmail('kavita'),
        canEdit: true,
        ...user,
      };
      const { temporaryPassword } = await admin.post('/api/app/users', details);
      return firstSignIn(site, details.email, temporaryPassword);
    },
  };
}

export type Organisation = Awaited<ReturnType<typeof onboard>>;

/** A data principal who has confirmed her address with one organisation. */
export async function requester(site: Site, organisationKey: string, email = uniqueEmail('rina')) {
  const client = new Client(site.url);
  await client.post('/api/external/codes', { organisationKey, email });
  await client.post('/api/external/session', {
    organisationKey,
    email,
    code: await site.mail.code(email),
  });
  return Object.assign(client, { email });
}
