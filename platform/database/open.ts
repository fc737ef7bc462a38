import path from 'node:path';
import type { KyselyPlugin } from 'kysely';
import type { Settings } from '../config.ts';
import { statementSpans, withTransactionSpans } from '../telemetry/database.ts';
import type { Connection } from './database.ts';
import { SqlServerGuard } from './guard.ts';
import { migrate, type Migration } from './migrate.ts';
import { refusingNesting } from './nesting.ts';
import { openSqlite } from './sqlite.ts';
import { platformMigrations, type PlatformTables } from './tables.ts';

async function connect(
  service: string,
  settings: Settings,
  plugins: KyselyPlugin[],
): Promise<Connection<PlatformTables>> {
  if (!settings.COMPLYARK_SQL_HOST)
    return openSqlite(path.join(settings.COMPLYARK_DATA_DIR, `${service}.db`), plugins);
  const { openSqlServer } = await import('./sql-server/connection.ts');
  return openSqlServer(service, settings, plugins);
}

/** Opens a service's database and brings it up to date. */
export async function openDatabase(
  service: { name: string; migrations: Migration<unknown>[] },
  settings: Settings,
): Promise<Connection<PlatformTables>> {
  const guard = settings.COMPLYARK_SQL_GUARD ? new SqlServerGuard() : undefined;
  const tracing = settings.OTEL_EXPORTER_OTLP_ENDPOINT !== undefined;
  const plugins = [guard, tracing && statementSpans(settings)].filter((plugin) => !!plugin);
  const connection = await connect(service.name, settings, plugins);
  try {
    const own = service.migrations as Migration<PlatformTables>[];
    await migrate(connection, [...platformMigrations, ...own], guard);
    const guarded = guard ? refusingNesting(connection) : connection;
    return tracing ? withTransactionSpans(guarded) : guarded;
  } catch (error) {
    await connection.close();
    throw error;
  }
}
