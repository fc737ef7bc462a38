/** A Keycloak on loopback with our realm, whose public address is not its internal one. */
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import http, { type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { freePort, installed, runTool, startDaemon, type LocalServer } from './server.ts';

const VERSION = '26.7.3';
const REBUILT = 10;
const ONCE_BUILT = '-Dkc.config.built=true';

export const REALM_FILE = path.join(import.meta.dirname, '..', 'keycloak', 'realm.json');

export interface LocalKeycloak extends LocalServer {
  /** Of the master realm. */
  admin: { username: string; password: string };
  /** Every request that came to the public address. */
  publicRequests: IncomingMessage[];
}

/** What kc.sh would run. The script itself would leave Java behind when it is killed. */
function javaArguments(program: string, home: string, ...properties: string[]): string[] {
  const opened = ['util', 'util.concurrent', 'security', 'lang'];
  return [
    '-Xmx512m',
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    '-Dfile.encoding=UTF-8',
    '-Duser.language=en',
    '-Djava.util.logging.manager=org.jboss.logmanager.LogManager',
    '-Djava.util.concurrent.ForkJoinPool.common.threadFactory=io.quarkus.bootstrap.forkjoin.QuarkusForkJoinWorkerThreadFactory',
    ...opened.map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
    `-Dkc.home.dir=${home}`,
    ...properties,
    '-cp',
    path.join(program, 'lib', 'quarkus-run.jar'),
    'io.quarkus.bootstrap.runner.QuarkusEntryPoint',
    'start-dev',
    '--http-host=127.0.0.1',
    '--http-management-host=127.0.0.1',
    '--cache=local',
    // Left on, it looks for the machine's own accounts on the system bus.
    '--spi-storage--sssd--enabled=false',
  ];
}

function install(folder: string): void {
  const artifact = `-Dartifact=org.keycloak:keycloak-quarkus-dist:${VERSION}:tar.gz`;
  const archive = path.join(folder, `keycloak-quarkus-dist-${VERSION}.tar.gz`);
  runTool('mvn', ['-B', '-q', 'dependency:copy', artifact, `-DoutputDirectory=${folder}`], {
    cwd: folder,
  });
  runTool('tar', ['-xzf', archive, '-C', folder, '--strip-components=1']);
  rmSync(archive);
  // Its first run rebuilds it for development, and ends there.
  const { status } = spawnSync('java', javaArguments(folder, folder), { stdio: ['ignore', 2, 2] });
  if (status !== REBUILT)
    throw new Error('Keycloak could not be built. It needs Java 17 or later.');

  // Making its tables takes longer than all the rest of a start, so each server gets a copy.
  const password = randomUUID();
  writeFileSync(path.join(folder, 'admin-password'), password, { mode: 0o600 });
  const oneStart = javaArguments(folder, folder, ONCE_BUILT, '-Dkc.launch.mode=exit_after_start');
  runTool('java', [...oneStart, '--http-port=0', '--http-management-port=0'], {
    env: {
      ...process.env,
      KC_BOOTSTRAP_ADMIN_USERNAME: 'admin',
      KC_BOOTSTRAP_ADMIN_PASSWORD: password,
    },
  });
}

/** Stands where an ingress would. */
async function openPublicAddress(port: number, seen: IncomingMessage[]): Promise<string> {
  const proxy = http.createServer((request, response) => {
    seen.push(request);
    const { method, url, headers } = request;
    const onward = http.request({ host: '127.0.0.1', port, method, path: url, headers });
    onward.on('response', (answer) => {
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    request.pipe(onward).on('error', () => response.destroy());
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
}

/** `publicUrl` is ComplyArk's: the realm sends browsers back to that address alone. */
export async function startKeycloak(folder: string, publicUrl: string): Promise<LocalKeycloak> {
  const program = installed(`keycloak-${VERSION}`, install);
  const home = path.join(folder, 'keycloak');
  cpSync(path.join(program, 'data', 'h2'), path.join(home, 'data', 'h2'), { recursive: true });
  cpSync(REALM_FILE, path.join(home, 'data', 'import', 'realm.json'));

  const port = await freePort();
  const internalUrl = `http://127.0.0.1:${port}`;
  const publicRequests: IncomingMessage[] = [];
  const settings = {
    COMPLYARK_KEYCLOAK_URL: await openPublicAddress(port, publicRequests),
    COMPLYARK_KEYCLOAK_INTERNAL_URL: internalUrl,
    COMPLYARK_KEYCLOAK_CLIENT_SECRET: randomUUID(),
  };
  const daemon = {
    command: 'java',
    args: [
      ...javaArguments(program, home, ONCE_BUILT),
      '--import-realm',
      `--http-port=${port}`,
      `--http-management-port=${await freePort()}`,
      `--hostname=${settings.COMPLYARK_KEYCLOAK_URL}`,
      '--hostname-backchannel-dynamic=true',
      // It is stopped by being killed, and must not lose its last writes.
      '--db-url-properties=;WRITE_DELAY=0',
    ],
    env: {
      COMPLYARK_PUBLIC_URL: publicUrl,
      COMPLYARK_KEYCLOAK_CLIENT_SECRET: settings.COMPLYARK_KEYCLOAK_CLIENT_SECRET,
    },
    logFile: path.join(home, 'keycloak.log'),
    isReady: async () => (await fetch(`${internalUrl}/realms/complyark`)).ok,
  };

  let kill = await startDaemon(daemon);
  return {
    settings,
    admin: {
      username: 'admin',
      password: readFileSync(path.join(program, 'admin-password'), 'utf8'),
    },
    publicRequests,
    stop: () => kill(),
    async start() {
      kill = await startDaemon(daemon);
    },
  };
}
