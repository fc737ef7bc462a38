/** Starts Kafka and S3 once for the whole run, unless settings name servers to use instead. */
import { rmSync } from 'node:fs';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { helm } from '../../infra/servers/helm.ts';
import { startKafka } from '../../infra/servers/kafka.ts';
import { startS3 } from '../../infra/servers/s3.ts';
import { print } from '../../platform/log.ts';
import { scratchFolder } from '../support/app.ts';
import { DATABASE_UNDER_TEST } from '../support/sql-server.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** Set only in the cluster project: the settings that point at the shared servers. */
    clusterServers?: Record<string, string>;
  }
}

const SERVERS = [
  {
    name: 'Kafka',
    setting: 'COMPLYARK_KAFKA_BROKERS',
    group: 'COMPLYARK_KAFKA_',
    start: startKafka,
  },
  { name: 'S3', setting: 'COMPLYARK_S3_URL', group: 'COMPLYARK_S3_', start: startS3 },
];

export default async function setUp(project: TestProject) {
  const folder = scratchFolder();
  await using running = new AsyncDisposableStack();
  running.defer(() => rmSync(folder, { recursive: true, force: true }));
  helm();

  const settings: Record<string, string> = {};
  for (const { name, setting, group, start } of SERVERS) {
    if (process.env[setting]) {
      Object.assign(
        settings,
        Object.fromEntries(Object.entries(process.env).filter(([key]) => key.startsWith(group))),
      );
    } else {
      const server = await start(path.join(folder, name));
      running.defer(server.stop);
      Object.assign(settings, server.settings);
    }
    print(
      `${name}: ${settings[setting]}, ${process.env[setting] ? `as ${setting} names` : 'started for this run'}`,
    );
  }
  print(`Database: ${DATABASE_UNDER_TEST}`);
  project.provide('clusterServers', settings);

  const started = running.move();
  return () => started.disposeAsync();
}
