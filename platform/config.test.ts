import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readSettings, unknownSettings } from './config.ts';
import { SetupError } from './errors.ts';

test('with nothing set, it listens on loopback with limits on, and has no secret', () => {
  const settings = readSettings({});
  expect(settings).toMatchObject({
    PORT: 3000,
    COMPLYARK_HOST: '127.0.0.1',
    COMPLYARK_RATE_LIMIT: true,
    COMPLYARK_TRUST_PROXY: 0,
    COMPLYARK_DATA_DIR: path.resolve('complyark-data'),
  });
  expect(Object.keys(settings).filter((name) => /(KEY|PASSWORD|SECRET)$/.test(name))).toEqual([]);
});

test('an empty variable counts as unset', () => {
  expect(readSettings({ PORT: '', COMPLYARK_SMTP_URL: '' })).toEqual(readSettings({}));
});

test('values are read into their types', () => {
  const key = randomBytes(32);
  const settings = readSettings({
    PORT: '0',
    COMPLYARK_RATE_LIMIT: 'off',
    COMPLYARK_PUBLIC_URL: 'https://Privacy.Example.com:443/',
    COMPLYARK_MASTER_KEY: `${key.toString('base64')}\n`,
  });
  expect(settings).toMatchObject({
    PORT: 0,
    COMPLYARK_RATE_LIMIT: false,
    COMPLYARK_PUBLIC_URL: 'https://privacy.example.com',
    COMPLYARK_MASTER_KEY: key,
  });
});

test.each([
  ['PORT', '65536', 'whole number'],
  ['PORT', '80a', 'whole number'],
  ['COMPLYARK_RATE_LIMIT', 'false', 'on or off'],
  ['COMPLYARK_LOG_LEVEL', 'loud', 'one of debug'],
  ['COMPLYARK_PUBLIC_URL', 'desk.example.com', 'an address like'],
  ['COMPLYARK_PUBLIC_URL', 'https://example.com/desk', 'no path'],
  ['COMPLYARK_SMTP_URL', 'https://desk:secret@example.com', 'smtp://'],
  ['COMPLYARK_SMTP_URL', 'smtp://desk:se/cret@example.com', 'smtp://'],
  ['COMPLYARK_MAIL_FROM', 'Desk <desk@example.com>', 'address alone'],
  ['COMPLYARK_MASTER_KEY', 'c2hvcnQ=', '32 bytes'],
  ['COMPLYARK_TLS_KEY_FILE', 'key.pem', 'set together'],
])('%s=%s is refused in one line that names the setting and not the value', (name, value, hint) => {
  const read = () => readSettings({ [name]: value });
  expect(read).toThrow(SetupError);
  expect(read).toThrow(new RegExp(`^.*${name} .*${hint}.*$`));
  expect(read).toThrow(expect.objectContaining({ message: expect.not.stringContaining(value) }));
});

test('a misspelt setting is pointed out', () => {
  const environment = { COMPLYARK_DATADIR: 'a', COMPLYARK_DATA_DIR: 'a', HOME: 'a' };
  expect(unknownSettings(environment)).toEqual(['COMPLYARK_DATADIR']);
});
