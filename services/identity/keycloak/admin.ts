/** The part of Keycloak's admin API that the `manage-users` role opens. */
import { clientCredentialsGrant } from 'openid-client';
import { MINUTE } from '../../../platform/clock.ts';
import { sharedLookup } from '../../../platform/sharing.ts';
import type { Connection } from './connection.ts';
import type { Credential, RealmUser } from './realm-user.ts';

export interface Admin {
  find(subject: string): Promise<RealmUser | undefined>;
  /** Whoever signs in with this name, be it their username or their email address. */
  findHolder(username: string): Promise<RealmUser | undefined>;
  /** Resolves to the subject, or to undefined if the name is taken. */
  create(user: Partial<RealmUser>): Promise<string | undefined>;
  /** False if the user is gone. */
  update(subject: string, changes: Partial<RealmUser>): Promise<boolean>;
  remove(subject: string): Promise<void>;
  /** Also lifts a lock-out. Resolves to the realm's objection, if its policy has one. */
  setPassword(subject: string, value: string, temporary: boolean): Promise<string | undefined>;
  credentialsOf(subject: string): Promise<Credential[]>;
  removeCredential(subject: string, id: string): Promise<void>;
  endSession(id: string): Promise<void>;
  endSessionsOf(subject: string, exceptId?: string): Promise<void>;
}

const GONE = [404];

export function adminOf({ adminUrl, client, send, ask }: Connection): Admin {
  const tokens = sharedLookup(MINUTE, () => ask(clientCredentialsGrant(client)));

  /** `expected` lists the refusals that the caller will read for itself. */
  async function call(
    method: string,
    path: string,
    expected: number[] = [],
    body?: object,
  ): Promise<Response> {
    const once = async (): Promise<Response> => {
      const authorization = `Bearer ${(await tokens.get('')).access_token}`;
      const headers = { authorization, 'content-type': 'application/json' };
      return send(adminUrl + path, { method, headers, body: body && JSON.stringify(body) });
    };
    let response = await once();
    if (response.status === 401) {
      tokens.clear();
      response = await once();
    }
    if (response.ok || expected.includes(response.status)) return response;
    // The query and the answer may name a person.
    throw new Error(`Keycloak answered ${response.status} to ${method} ${path.split('?')[0]}.`);
  }

  async function read<Answer>(path: string): Promise<Answer | undefined> {
    const response = await call('GET', path, GONE);
    return response.ok ? ((await response.json()) as Answer) : undefined;
  }

  async function findBy(field: string, value: string): Promise<RealmUser | undefined> {
    const query = new URLSearchParams({ [field]: value, exact: 'true' });
    return (await read<RealmUser[]>(`/users?${query.toString()}`))?.[0];
  }

  async function endSession(id: string): Promise<void> {
    await call('DELETE', `/sessions/${encodeURIComponent(id)}`, GONE);
  }

  return {
    endSession,
    find: (subject) => read(`/users/${subject}`),
    findHolder: async (name) => (await findBy('username', name)) ?? findBy('email', name),
    update: async (subject, changes) => (await call('PUT', `/users/${subject}`, GONE, changes)).ok,
    credentialsOf: async (subject) => (await read(`/users/${subject}/credentials`)) ?? [],

    async create(user) {
      let response = await call('POST', '/users', [400, 409], user);
      // Keycloak takes fewer email addresses than we do. The username is enough to sign in with.
      if (response.status === 400) {
        response = await call('POST', '/users', [409], { ...user, email: undefined });
      }
      return response.headers.get('location')?.split('/').at(-1);
    },

    async remove(subject) {
      await call('DELETE', `/users/${subject}`, GONE);
    },

    async setPassword(subject, value, temporary) {
      const password = { type: 'password', value, temporary };
      const response = await call('PUT', `/users/${subject}/reset-password`, [400], password);
      if (!response.ok) {
        const refusal = (await response.json()) as { error_description?: string };
        return refusal.error_description ?? 'Keycloak does not accept that password.';
      }
      await call('DELETE', `/attack-detection/brute-force/users/${subject}`);
      return undefined;
    },

    async removeCredential(subject, id) {
      await call('DELETE', `/users/${subject}/credentials/${id}`, GONE);
    },

    async endSessionsOf(subject, exceptId) {
      if (!exceptId) {
        await call('POST', `/users/${subject}/logout`, GONE);
        return;
      }
      const sessions = (await read<{ id: string }[]>(`/users/${subject}/sessions`)) ?? [];
      for (const { id } of sessions) if (id !== exceptId) await endSession(id);
    },
  };
}
