import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { scratchDatabase } from '../../tests/support/database.ts';
import { SetupError } from '../errors.ts';
import { openKeyring } from './keyring.ts';

const masterKey = randomBytes(32);

async function fingerprint(keyring, organisationId: string) {
  return (await keyring.vaultOf(organisationId)).hash('anything');
}

test('each organisation has its own key, which outlasts a restart', async () => {
  const open = scratchDatabase();
  const keyring = await openKeyring(await open(), masterKey);
  const first = await fingerprint(keyring, 'kaveri');
  expect(await fingerprint(keyring, 'narmada')).not.toBe(first);
  expect(await fingerprint(await openKeyring(await open(), masterKey), 'kaveri')).toBe(first);
});

test('two replicas that make a key together end up with the same one', async () => {
  const db = await scratchDatabase()();
  const replicas = await Promise.all([openKeyring(db, masterKey), openKeyring(db, masterKey)]);
  const [one, other] = await Promise.all(replicas.map((each) => fingerprint(each, 'kaveri')));
  expect(one).toBe(other);
});

test('a wrong master key is refused at the start, and harms nothing', async () => {
  const db = await scratchDatabase()();
  const before = await fingerprint(await openKeyring(db, masterKey), 'kaveri');
  const opening = openKeyring(db, randomBytes(32));
  await expect(opening).rejects.toThrow(SetupError);
  await expect(opening).rejects.toThrow('master key');
  expect(await fingerprint(await openKeyring(db, masterKey), 'kaveri')).toBe(before);
});

test('a wrapped key does not work for another organisation', async () => {
  const db = await scratchDatabase()();
  const keyring = await openKeyring(db, masterKey);
  await keyring.vaultOf('kaveri');
  await db.transaction((tx) =>
    tx
      .updateTable('dataKeys')
      .set({ organisationId: 'narmada' })
      .where('organisationId', '=', 'kaveri')
      .execute(),
  );
  await expect(keyring.vaultOf('narmada')).rejects.toThrow(SetupError);
});
