import { randomBytes } from 'node:crypto';
import { DuplicateKeyError, type Database } from '../database/database.ts';
import type { PlatformTables } from '../database/tables.ts';
import { HOUR } from '../clock.ts';
import { SetupError } from '../errors.ts';
import { sharedLookup } from '../sharing.ts';
import { openBytes, sealBytes } from './seal.ts';
import { Vault } from './vault.ts';

/** Stands in for an organisation id where a record belongs to the platform itself. */
export const PLATFORM = '';

export interface Keyring {
  /** Makes the key on first use, so call it before a transaction and not inside one. */
  vaultOf(organisationId: string): Promise<Vault>;
}

/** A service's keys, one per organisation, each stored wrapped by the master key. */
export async function openKeyring(
  db: Database<PlatformTables>,
  masterKey: Buffer,
): Promise<Keyring> {
  async function wrappedKey(organisationId: string): Promise<string> {
    const row = await db
      .selectFrom('dataKeys')
      .select('wrapped')
      .where('organisationId', '=', organisationId)
      .executeTakeFirst();
    if (row) return row.wrapped;

    const wrapped = sealBytes(masterKey, randomBytes(32), organisationId).toString('base64');
    try {
      await db.transaction((tx) =>
        tx.insertInto('dataKeys').values({ organisationId, wrapped }).execute(),
      );
      return wrapped;
    } catch (error) {
      // Another replica made one first.
      if (error instanceof DuplicateKeyError) return wrappedKey(organisationId);
      throw error;
    }
  }

  function unwrap(wrapped: string, organisationId: string): Vault {
    try {
      return new Vault(openBytes(masterKey, Buffer.from(wrapped, 'base64'), organisationId));
    } catch {
      throw new SetupError('The master key is not the one that this data was sealed with.');
    }
  }

  const vaults = sharedLookup(HOUR, async (id) => unwrap(await wrappedKey(id), id));
  // Trying one key now refuses a wrong master key before anything is sealed under it.
  await vaults.get(PLATFORM);
  return { vaultOf: vaults.get };
}
