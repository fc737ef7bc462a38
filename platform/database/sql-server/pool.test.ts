import mssql from 'mssql';
import { expect, test } from 'vitest';
import { readSettings } from '../../config.ts';
import { SetupError } from '../../errors.ts';
import { configOf, connectionFailure } from './pool.ts';

function settingsWith(more = {}) {
  const login = { COMPLYARK_SQL_USER: 'desk', COMPLYARK_SQL_PASSWORD: 'a secret' };
  return readSettings({ COMPLYARK_SQL_HOST: '127.0.0.1', ...login, ...more });
}

test.each([
  ['', true, false],
  ['unverified', true, true],
  ['off', false, false],
])('with TLS set to "%s", encrypting is %s and trusting anyone is %s', (tls, encrypt, trust) => {
  const { options } = configOf(settingsWith({ COMPLYARK_SQL_TLS: tls }));
  expect(options).toMatchObject({ encrypt, trustServerCertificate: trust });
});

test('a missing authority file is named by its setting', () => {
  const settings = settingsWith({ COMPLYARK_SQL_CA_FILE: 'no-such-file.pem' });
  expect(() => configOf(settings)).toThrow('COMPLYARK_SQL_CA_FILE cannot be read (ENOENT).');
});

test.each([
  ['ELOGIN', 'COMPLYARK_SQL_PASSWORD'],
  ['EENCRYPT', 'does not offer TLS'],
  ['DEPTH_ZERO_SELF_SIGNED_CERT', 'COMPLYARK_SQL_CA_FILE'],
  ['ERR_TLS_CERT_ALTNAME_INVALID', 'must name that host'],
])('%s is for the operator to put right', (code, advice) => {
  const cause = Object.assign(new Error('Refused'), { code });
  const error = new mssql.ConnectionError(new Error('Failed', { cause }), 'ESOCKET');
  const failure = connectionFailure(error, settingsWith());
  expect(failure).toBeInstanceOf(SetupError);
  expect(failure.message).toContain(advice);
});
