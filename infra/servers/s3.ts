/** SeaweedFS as an S3 store, built from the Go module that s3/go.mod pins. */
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Client } from 'minio';
import { loopbackCertificate } from './certificate.ts';
import { freePort, goTool, startDaemon, type LocalServer } from './server.ts';

const VERSION = '7506e5f91cd6';
const PARTS = ['master', 'volume', 'filer', 's3'];

const OPTIONS = [
  // Left alone, it listens on the outside address and reports usage to its makers.
  '-ip=127.0.0.1',
  '-ip.bind=127.0.0.1',
  '-master.telemetry=false',
  '-s3',
  '-s3.port.iceberg=0',
  '-s3.port.lance=0',
  // Other stores make no bucket unasked.
  '-s3.autoCreateBucket=false',
  // Every bucket takes volumes of its own.
  '-volume.max=1000',
  '-master.volumeSizeLimitMB=1024',
  '-master.electionTimeout=1s',
];

export interface LocalS3 extends LocalServer {
  /** The settings for the HTTPS port, if one was asked for. */
  secureSettings: Record<string, string>;
}

export async function startS3(folder: string, { secure = false } = {}): Promise<LocalS3> {
  const module = path.join(import.meta.dirname, 's3');
  const command = goTool('weed', VERSION, module, 'github.com/seaweedfs/seaweedfs/weed');
  const data = path.join(folder, 'data');
  mkdirSync(data, { recursive: true });

  // Without an identity it would take any request, signed or not.
  const keys = { accessKey: 'complyark', secretKey: randomBytes(16).toString('hex') };
  const identity = { name: 'complyark', credentials: [keys], actions: ['Admin'] };
  const config = path.join(folder, 's3.json');
  writeFileSync(config, JSON.stringify({ identities: [identity] }));

  const args = ['-logtostderr', 'server', `-dir=${data}`, `-s3.config=${config}`, ...OPTIONS];
  const sockets: string[] = [];
  let port = 0;
  for (const part of PARTS) {
    port = await freePort();
    const grpcPort = await freePort();
    args.push(`-${part}.port=${port}`, `-${part}.port.grpc=${grpcPort}`);
    sockets.push(`${part}-${port}`, `${part}-grpc-${grpcPort}`);
  }
  const settings = {
    COMPLYARK_S3_URL: `http://127.0.0.1:${port}`,
    COMPLYARK_S3_ACCESS_KEY: keys.accessKey,
    COMPLYARK_S3_SECRET_KEY: keys.secretKey,
  };

  let secureSettings = {};
  if (secure) {
    const { certFile, keyFile } = loopbackCertificate(folder);
    const tlsPort = await freePort();
    args.push(`-s3.port.https=${tlsPort}`, `-s3.cert.file=${certFile}`, `-s3.key.file=${keyFile}`);
    const url = `https://127.0.0.1:${tlsPort}`;
    secureSettings = { ...settings, COMPLYARK_S3_URL: url, COMPLYARK_S3_CA_FILE: certFile };
  }

  const client = new Client({
    ...keys,
    endPoint: '127.0.0.1',
    port,
    useSSL: false,
    region: 'us-east-1',
    retryOptions: { disableRetry: true },
  });
  /** It answers before its volumes have joined, so only a write shows that it is ready. */
  async function isReady(): Promise<boolean> {
    if (!(await client.bucketExists('ready'))) await client.makeBucket('ready');
    await client.putObject('ready', 'ready', 'ready');
    return true;
  }

  let kill: (() => Promise<void>) | undefined;
  async function start(): Promise<void> {
    const logFile = path.join(folder, 'weed.log');
    const env = { WEED_MASTER_VOLUME_GROWTH_COPY_1: '1' };
    kill ??= await startDaemon({ command, args, env, logFile, isReady });
  }
  async function stop(): Promise<void> {
    await kill?.();
    kill = undefined;
    // It keeps these in /tmp whatever it is told, and a kill leaves them behind.
    for (const name of sockets) rmSync(`/tmp/seaweedfs-${name}.sock`, { force: true });
  }

  await start();
  return { settings, secureSettings, start, stop };
}
