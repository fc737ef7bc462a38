/** Steps that the tests of signing in share. */
import { TOTP } from 'otpauth';
import { expect } from 'vitest';
import type { App } from './app.ts';
import type { Client } from './client.ts';
import { PASSWORD } from './people.ts';

export const NEW_PASSWORD = 'harbour-peacock-tiffin-9';

/** Resolves whatever the status. `from` counts when the product trusts one proxy. */
export function trySignIn(app: App, username: string, { from = '', ...credentials }: any = {}) {
  const visitor = app.visitor();
  if (from) visitor.headers['x-forwarded-for'] = from;
  return visitor.send('POST', '/api/auth/token', { username, password: PASSWORD, ...credentials });
}

/** How many answers had each status, such as `{ 401: 5, 429: 7 }`. */
export async function statusesOf(times: number, call: (n: number) => Promise<{ status: number }>) {
  const answers = await Promise.all(Array.from({ length: times }, (_, n) => call(n)));
  const counts: Record<number, number> = {};
  for (const { status } of answers) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

/** A change may take five seconds to reach an open session. */
export function expectStatus(client: Client, status: number, path = '/api/auth/me') {
  return expect
    .poll(async () => (await client.send('GET', path)).status, { timeout: 5000 })
    .toBe(status);
}

export async function resetMails(app: App, email: string) {
  return (await app.mail.to(email)).filter((mail) => mail.subject?.startsWith('Reset'));
}

/** The token in the newest reset link. */
export async function resetToken(app: App, email: string) {
  const { text } = await app.mail.latest(email, /^Reset/);
  return /#token=([\w-]+)/.exec(text)![1]!;
}

export async function forgetPassword(app: App, email: string) {
  await app.visitor().post('/api/auth/forgot-password', { email });
  return resetToken(app, email);
}

export function resetPassword(app: App, token: string, newPassword = NEW_PASSWORD) {
  return app.visitor().post('/api/auth/reset-password', { token, newPassword });
}

/** An authenticator app. It moves the clock on, as a person would wait for the next code. */
export function authenticator(app: App, secret: string) {
  return function nextCode() {
    app.clock.shift(30_000);
    return new TOTP({ secret }).generate({ timestamp: app.clock.now().getTime() });
  };
}

export async function turnOnTwoStep(app: App, user: Client) {
  const { secret } = await user.post('/api/auth/two-step', { password: PASSWORD });
  const nextCode = authenticator(app, secret);
  const { codes } = await user.post('/api/auth/two-step/confirm', { code: nextCode() });
  return { secret: secret as string, nextCode, recoveryCodes: codes as string[] };
}

/** Edits a user from their latest version. */
export async function editUser(admin: Client, user: { id: string; email: string }, edit: object) {
  const { items } = await admin.get(`/api/app/users?search=${user.email}`);
  return admin.put(`/api/app/users/${user.id}`, { version: items[0].version, ...edit });
}

export async function setOrganisationActive(root: Client, id: string, isActive: boolean) {
  const path = `/api/admin/organisations/${id}`;
  await root.put(path, { version: (await root.get(path)).version, isActive });
}
