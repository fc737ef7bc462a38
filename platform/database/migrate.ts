import { SetupError } from '../errors.ts';
import type { Connection, Transaction } from './database.ts';
import { Schema, type SchemaGuard } from './schema.ts';

/** Runs once, in a transaction. A released migration is never edited: add another. */
export interface Migration<Tables> {
  name: string;
  up(schema: Schema<Tables>, tx: Transaction<Tables>): Promise<void>;
}

interface Ledger {
  migrations: { name: string };
}

export async function migrate<Tables>(
  connection: Connection<Tables>,
  migrations: Migration<Tables>[],
  guard?: SchemaGuard,
): Promise<void> {
  await connection.migration(async (tx) => {
    const schema = new Schema(connection, tx, guard);
    if (!(await connection.hasTable(tx, 'migrations'))) {
      await schema.createTable('migrations', {
        columns: { name: 'text(100)' },
        primaryKey: ['name'],
      });
    }

    const ledger = tx as unknown as Transaction<Ledger>;
    const rows = await ledger.selectFrom('migrations').select('name').execute();
    const applied = rows.map((row) => row.name);
    const unknown = applied.find((name) => !migrations.some((known) => known.name === name));
    if (unknown) {
      throw new SetupError(
        `This data was written by a newer ComplyArk (migration ${unknown}). Upgrade to open it.`,
      );
    }

    for (const migration of migrations.filter(({ name }) => !applied.includes(name))) {
      await migration.up(schema, tx);
      await ledger.insertInto('migrations').values({ name: migration.name }).execute();
    }
  });
}
