/** The product as a cluster runs it: a process for each pod, started from the rendered chart. */
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { freePort } from '../../infra/servers/server.ts';
import { ShiftableClock } from '../../platform/clock.ts';
import { readSettings } from '../../platform/config.ts';
import { callerSigner } from '../../platform/rpc/caller.ts';
import { rpcClients } from '../../platform/rpc/client.ts';
import { clusterNetwork, targetOf } from '../../platform/rpc/network.ts';
import { scratchFolder } from '../support/app.ts';
import { Client } from '../support/client.ts';
import { Mailbox } from '../support/mailbox.ts';
import { ADMIN_PASSWORD } from '../support/people.ts';
import { freshDatabase } from '../support/sql-server.ts';
import { podsFromChart } from './environment.ts';
import { startIngress } from './ingress.ts';
import { startMailServer } from './mail-server.ts';

/** The pods read the offset from a file, so a shift reaches them before the next request does. */
function sharedClock(file: string) {
  const clock = new ShiftableClock();
  const publish = () => {
    writeFileSync(`${file}.new`, String(clock.now().getTime() - Date.now()));
    renameSync(`${file}.new`, file);
  };
  for (const method of ['set', 'shift', 'reset'] as const) {
    const change: (...given: any[]) => void = clock[method].bind(clock);
    clock[method] = (...given: unknown[]) => {
      change(...given);
      publish();
    };
  }
  publish();
  return clock;
}

/** Has the shape of an App. A COMPLYARK_PUBLIC_URL in `settings` fixes the port of the ingress. */
export async function startCluster(settings: Record<string, string> = {}) {
  await using running = new AsyncDisposableStack();
  const dataDir = scratchFolder();
  running.defer(() => rmSync(dataDir, { recursive: true, force: true }));
  const database = await freshDatabase(dataDir);
  running.defer(database.drop);

  const name = path.basename(dataDir).toLowerCase();
  const url = settings.COMPLYARK_PUBLIC_URL ?? `http://localhost:${await freePort()}`;
  const CLOCK_FILE = path.join(dataDir, 'clock');
  const clock = sharedClock(CLOCK_FILE);
  const swaps = {
    COMPLYARK_PUBLIC_URL: url,
    COMPLYARK_ADMIN_PASSWORD: ADMIN_PASSWORD,
    COMPLYARK_SMTP_URL: running.use(await startMailServer(dataDir)).url,
    COMPLYARK_KAFKA_PREFIX: name,
    COMPLYARK_S3_BUCKET: name,
  };
  const pods = await podsFromChart(dataDir, swaps, {
    CLOCK_FILE,
    COMPLYARK_DATA_DIR: dataDir,
    COMPLYARK_RATE_LIMIT: 'off',
    COMPLYARK_SQL_GUARD: 'on',
    ...inject('clusterServers'),
    ...database.settings,
    ...settings,
  });
  running.defer(async () => void (await Promise.all(pods.map((pod) => pod.stop()))));
  await Promise.all(pods.map((pod) => pod.start()));

  const podsOf = (service: string) => pods.filter((pod) => pod.name === service);
  const routed = new Set(podsOf('gateway'));
  running.use(
    await startIngress(Number(new URL(url).port), () =>
      [...routed].map(({ env }) => Number(env.PORT)),
    ),
  );

  const peer = readSettings(podsOf('gateway')[0]!.env);
  const clients = rpcClients(
    (service) => targetOf(service, peer),
    callerSigner(peer.COMPLYARK_SIGNING_KEY!),
    clusterNetwork(peer),
  );
  running.defer(clients.close);

  /** One pod's work is another's, so it takes two quiet rounds of them all. */
  async function settle() {
    for (let quiet = 0; quiet < 2;) {
      const worked = await Promise.all(pods.map((pod) => pod.settle()));
      quiet = worked.includes(true) ? 0 : quiet + 1;
    }
  }

  const started = running.move();
  return {
    url,
    dataDir,
    clock,
    settle,
    mail: new Mailbox(dataDir, settle),
    connect: clients.connect,
    visitor: () => new Client(url),
    podsOf,
    /** The gateways that the ingress sends requests to. */
    routed,
    async stop() {
      await started.disposeAsync();
      const errors = pods.flatMap(({ log }) =>
        log.split('\n').filter((line) => line.includes('"level":"error"')),
      );
      if (errors.length > 0) process.stderr.write(`${errors.slice(0, 10).join('\n')}\n`);
    },
  };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;
