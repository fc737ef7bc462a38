import { expect, test } from 'vitest';
import { ENDPOINTS } from '../../gateway/routes/table.ts';
import { refusal } from '../support/client.ts';
import { onboard, platformAdmin } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite();

async function raw(body: string, type = 'application/json', path = '/api/external/dpr/submit') {
  const response = await fetch(app.url + path, {
    method: 'POST',
    headers: { 'content-type': type },
    body,
  });
  return {
    status: response.status,
    id: response.headers.get('x-request-id'),
    ...((await response.json()) as any),
  };
}

test('the probes answer', async () => {
  for (const probe of ['/healthz', '/readyz'])
    expect(await app.visitor().get(probe)).toEqual({ status: 'ok' });
});

test('every route turns away nobody and each role that its contract does not name', async () => {
  const organisation = await onboard(app);
  const callers = {
    ANYONE: app.visitor(),
    SYSTEM_ADMIN: await platformAdmin(app),
    ORG_ADMIN: organisation.admin,
    ORG_USER: await organisation.addUser(),
  };
  const guarded = ENDPOINTS.filter(({ access }) => !access.roles.includes('ANYONE'));
  expect(guarded.length).toBeGreaterThan(70);
  for (const { verb, path, access } of guarded) {
    for (const [role, client] of Object.entries(callers).filter(
      ([name]) => !access.roles.includes(name),
    )) {
      const { status } = await client.send(verb, path.replace(/\{\w+\}/g, organisation.id));
      expect(`${role} ${verb} ${path} ${status}`).toBe(
        `${role} ${verb} ${path} ${role === 'ANYONE' ? 401 : 403}`,
      );
    }
  }
});

test('a body that cannot be read gets a reason in the usual form', async () => {
  const broken = await raw('{"firstName": ');
  expect(broken).toMatchObject({ status: 400, code: 'VALIDATION_ERROR', requestId: broken.id });
  expect((await raw('[]')).message).toContain('JSON object');
  expect((await raw('firstName=Rina', 'application/x-www-form-urlencoded')).message).toContain(
    'Content-Type',
  );
  expect(
    (await raw('{"firstName": 7, "nominees": [{"name": []}]}')).fields.map(({ field }) => field),
  ).toEqual(['firstName', 'nominees.0.name']);
  expect(await raw(JSON.stringify({ comment: 'x'.repeat(1_100_000) }))).toMatchObject({
    status: 413,
    message: expect.stringContaining('1 MB'),
  });
  expect((await refusal(app.visitor().get('/api/external/organisation-info/%E0%A4'))).status).toBe(
    400,
  );
});

test('an unknown route is a 404: JSON under /api, and a page elsewhere', async () => {
  expect((await refusal(app.visitor().get('/api/nothing'))).code).toBe('NOT_FOUND');
  const page = await app.visitor().send('GET', '/nothing');
  expect([page.status, page.headers.get('content-type')]).toEqual([
    404,
    'text/html; charset=utf-8',
  ]);
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
});

test('the OpenAPI document has every route, no internal call and no loose reference', async () => {
  const document = await app.visitor().get('/api/openapi.json');
  const operations = Object.values<object>(document.paths).flatMap(Object.values);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(ENDPOINTS.length);
  expect(operations.filter(({ summary }) => !summary)).toEqual([]);

  const text = JSON.stringify(document);
  expect(text).not.toContain('platform.Caller');
  for (const [, name] of text.matchAll(/#\/components\/schemas\/([\w.]+)/g)) {
    expect(document.components.schemas[name!]).toHaveProperty('type', 'object');
  }
});
