import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { destination, withNext } from './destination.ts';

test('returns to the page asked for, with its filters', () => {
  expect(destination('ORG_USER', '/app/dpr?state=OVERDUE')).toBe('/app/dpr?state=OVERDUE');
});

test("a page of the other portal gives way to the role's own", () => {
  expect(destination('ORG_ADMIN', '/admin/users')).toBe('/app');
  expect(destination('SYSTEM_ADMIN', '/app/users')).toBe('/admin');
});

test('no address leads out of the portal', async () => {
  const piece = fc.constantFrom('/app', '/', '\\', '..', '%2e', '\t', 'https:', 'example.com', '?');
  await fc.assert(
    fc.property(fc.constantFrom('', '/app/'), fc.array(piece), (start, pieces) => {
      const url = new URL(destination('ORG_USER', start + pieces.join('')), 'http://localhost');
      expect(url.href).toMatch(/^http:\/\/localhost\/app(\/|$)/);
    }),
  );
});

test('the page to return to survives being put in an address', () => {
  const url = new URL(withNext('/login', '/app/dpr?search=a&page=2'), 'http://localhost');
  expect(url.searchParams.get('next')).toBe('/app/dpr?search=a&page=2');
});
