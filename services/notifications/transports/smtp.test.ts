import { expect, test } from 'vitest';
import { outcomeOf } from './smtp.ts';

test.each([
  ['RCPT TO', '550 5.1.1 <rina@example.com>: User unknown in relay recipient table', 'dropped'],
  ['DATA', '554 5.7.1 Rejected as spam', 'dropped'],
  ['MAIL FROM', '552 5.3.4 Message too large', 'dropped'],
  ['RCPT TO', '450 4.2.0 <rina@example.com>: Greylisted', 'deferred'],
  ['RCPT TO', '554 5.7.1 <rina@example.com>: Relay access denied', 'deferred'],
  ['RCPT TO', '550 5.7.54 Unable to relay recipient in non-accepted domain', 'deferred'],
  ['RCPT TO', '530 5.7.0 Authentication required', 'down'],
  ['RCPT TO', '421 4.3.2 Shutting down', 'down'],
  ['MAIL FROM', '553 5.7.1 <privacy@example.com>: Sender not owned by user', 'down'],
  ['CONN', '554 No service here', 'down'],
])('%s answered with "%s" counts as %s', (command, response, result) => {
  const responseCode = Number.parseInt(response);
  expect(
    outcomeOf(Object.assign(new Error(response), { command, response, responseCode })),
  ).toEqual({ result, reason: `the mail server answered ${command} with ${responseCode}` });
});
