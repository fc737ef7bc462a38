import { inspect } from 'node:util';
import mssql from 'mssql';
import { expect, test } from 'vitest';
import { DuplicateKeyError } from '../database.ts';
import { isDeadlock, translate } from './errors.ts';

const STATEMENT = 'insert into "users" ("email") values (@1)';

/** As the driver builds it from what the server or the socket said. */
function requestError(info: object) {
  const error = Object.assign(new Error('The value is (rina@example.com).'), { info });
  return new mssql.RequestError(error, 'EREQUEST');
}

test.each([2601, 2627])('error %i is a duplicate key', (number) => {
  expect(translate(requestError({ number }), STATEMENT)).toBeInstanceOf(DuplicateKeyError);
});

test.each([2601, 2627, 2628, 245, 1205])('nothing of the value is left in error %i', (number) => {
  const error = translate(requestError({ number }), STATEMENT);
  expect(inspect(error, { depth: 10, showHidden: true })).not.toContain('rina');
  expect(error.message).toBe(`SQL Server refused (${number}, EREQUEST): ${STATEMENT}`);
});

test('a deadlock is found among several errors, however they are nested', () => {
  const [deadlock, later] = [requestError({ number: 1205 }), requestError({ number: 3903 })];
  const nestings = [
    [later, deadlock],
    new AggregateError([later, deadlock]),
    Object.assign(requestError({ number: 3903 }), { precedingErrors: [deadlock] }),
  ];
  for (const nested of nestings) expect(isDeadlock(translate(nested, STATEMENT))).toBe(true);
  expect(isDeadlock(translate(later, STATEMENT))).toBe(false);
});

test.each([
  ['a cut socket', requestError({ code: 'ESOCKET' })],
  ['a reset during commit', new mssql.TransactionError('Reset', 'ECONNRESET')],
  ['a server that hangs up', new mssql.RequestError('Unexpected end of stream', 'EREQUEST')],
  ['a closed pool', new mssql.ConnectionError('Closed', 'ECONNCLOSED')],
  ['a time-out', new mssql.RequestError('Timeout', 'ETIMEOUT')],
  ['a shutdown', requestError({ number: 6005, class: 14 })],
  ['a fatal error', requestError({ number: 9001, class: 21 })],
  ['a busy pool', new Error('Failed to acquire a connection from the pool: timed out')],
])('%s makes the service unavailable', (_, error) => {
  expect(translate(error, STATEMENT)).toMatchObject({ code: 'UNAVAILABLE' });
});

test('a parameter that the driver refuses is our fault, and no outage', () => {
  const error = translate(new mssql.RequestError('Invalid: rina', 'EPARAM'), STATEMENT);
  expect(error).toMatchObject({
    name: 'SqlServerError',
    message: expect.not.stringMatching('rina'),
  });
});
