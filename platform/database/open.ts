import path from 'node:path';
import type { Settings } from '../config.ts';
import type { Connection } from './database.ts';
import { SqlServerGuard } from './guard.ts';
import { migrate, type Migration } from './migrate.ts';
import { openSqlite } from './sqlite.ts';
import { platformMigrations, type PlatformTables } from './tables.ts';

/** Opens a service's database and brings it up to date. */
export async function openDatabase(
  service: { name: string; migrations: Migration<unknown>[] },
  settings: Settings,
): Promise<Connection<PlatformTables>> {
  const guard = settings.COMPLYARK_SQL_GUARD ? new SqlServerGuard() : undefined;
  const file = path.join(settings.COMPLYARK_DATA_DIR, `${service.name}.db`);
  const connection = openSqlite<PlatformTables>(file, guard && [guard]);
  try {
    const own = service.migrations as Migration<PlatformTables>[];
    await migrate(connection, [...platformMigrations, ...own], guard);
    return connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}
