import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { expect, test } from 'vitest';
import { requestDetails } from '../support/cases.ts';
import { refusal } from '../support/client.ts';
import { onboard } from '../support/people.ts';
import { appForSuite } from '../support/suite.ts';

const app = appForSuite({ COMPLYARK_RATE_LIMIT: 'on', COMPLYARK_TRUST_PROXY: '1' });

/** A visitor as a proxy would report them. The addresses are ones kept for documentation. */
function visitorFrom(address: string) {
  const visitor = app.visitor();
  visitor.headers['x-forwarded-for'] = address;
  return visitor;
}

test('after ten plain submissions an address needs a bot check, and each proof works once', async () => {
  const organisation = await onboard(app);
  const visitor = visitorFrom('192.0.2.1');
  const send = (sender = visitor) =>
    sender.post('/api/external/dpr/submit', requestDetails(organisation));
  for (let sent = 0; sent < 10; sent++) await send();
  expect((await refusal(send())).code).toBe('BOT_CHECK_REQUIRED');
  expect((await send(visitorFrom('192.0.2.2'))).reference).toMatch(/-011$/);

  const { challenge } = await visitor.get('/api/external/bot-check');
  const solution = await solveChallenge({ challenge, deriveKey });
  for (const wrong of [
    'nonsense',
    btoa(JSON.stringify({ challenge, solution: { ...solution, derivedKey: '00'.repeat(32) } })),
  ]) {
    visitor.headers['x-bot-check'] = wrong;
    expect((await refusal(send())).code).toBe('BOT_CHECK_REQUIRED');
  }
  visitor.headers['x-bot-check'] = btoa(JSON.stringify({ challenge, solution }));
  expect((await send()).reference).toMatch(/-012$/);
  expect((await refusal(send())).code).toBe('BOT_CHECK_REQUIRED');
});

test('past its allowance an address is told the limit and how long to wait', async () => {
  const visitor = visitorFrom('192.0.2.3');
  const answers = [];
  for (let sent = 0; sent <= 60; sent++)
    answers.push(await visitor.send('POST', '/api/auth/forgot-password', {}));
  expect(answers.map(({ status }) => status)).toEqual([
    ...Array.from({ length: 60 }, () => 400),
    429,
  ]);
  expect(answers[60]!.body.message).toContain('60 sign-in attempts a minute');
  expect(Number(answers[60]!.headers.get('retry-after'))).toBeGreaterThan(0);
});
