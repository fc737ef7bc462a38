import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { readSettings } from '../../platform/config.ts';
import type { Connection } from '../../platform/database/database.ts';
import type { Migration } from '../../platform/database/migrate.ts';
import { openDatabase } from '../../platform/database/open.ts';

export const NOTES: Migration<any> = {
  name: '001-notes',
  up: (schema) =>
    schema.createTable('notes', { columns: { id: 'int', text: 'text(10)?' }, primaryKey: ['id'] }),
};

/** Opens a guarded database that lasts for one test. Each call is another connection to it. */
export function scratchDatabase() {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'complyark-test-'));
  const settings = readSettings({ COMPLYARK_DATA_DIR: folder, COMPLYARK_SQL_GUARD: 'on' });
  const opened: Connection<any>[] = [];
  onTestFinished(async () => {
    for (const db of opened) await db.close();
    rmSync(folder, { recursive: true });
  });
  return async (migrations = [NOTES]) => {
    const db: Connection<any> = await openDatabase({ name: 'scratch', migrations }, settings);
    opened.push(db);
    return db;
  };
}

export function addNote(tx, id: number) {
  return tx.insertInto('notes').values({ id }).execute();
}

export async function noteIds(db) {
  const rows = await db.selectFrom('notes').select('id').orderBy('id').execute();
  return rows.map((row) => row.id);
}
