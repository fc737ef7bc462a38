import path from 'node:path';
import type { Settings } from '../config.ts';
import { statementSpans, withTransactionSpans } from '../telemetry/database.ts';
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
  const tracing = settings.OTEL_EXPORTER_OTLP_ENDPOINT !== undefined;
  const plugins = [guard, tracing && statementSpans(settings)].filter((plugin) => !!plugin);
  const connection = openSqlite<PlatformTables>(file, plugins);
  try {
    const own = service.migrations as Migration<PlatformTables>[];
    await migrate(connection, [...platformMigrations, ...own], guard);
    return tracing ? withTransactionSpans(connection) : connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}
