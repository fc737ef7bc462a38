/** One Kafka node that is its own controller, run from its Maven jars. */
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { loopbackCertificate } from './certificate.ts';
import { freePort, installed, runTool, startDaemon, type LocalServer } from './server.ts';

const VERSION = '4.4.0';
const USER = 'complyark';
/** A short-lived broker gains nothing from the optimising compiler or a parallel collector. */
const JAVA_OPTIONS = ['-Xmx384m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];

export interface LocalKafka extends LocalServer {
  /** The settings for the SASL_SSL listener, if one was asked for. It takes every mechanism. */
  secureSettings: Record<string, string>;
}

function installJars(): string {
  return installed(`kafka-${VERSION}`, (folder) => {
    runTool('mvn', [
      '--batch-mode',
      '--quiet',
      `--file=${path.join(import.meta.dirname, 'kafka/pom.xml')}`,
      `-Dkafka.version=${VERSION}`,
      `-DoutputDirectory=${folder}`,
      'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies',
    ]);
  });
}

function nodeProperties(folder: string, addresses: Record<string, string>): string {
  const listeners = Object.entries(addresses).map(([name, address]) => `${name}://${address}`);
  return `
process.roles=broker,controller
node.id=1
log.dirs=${path.join(folder, 'data')}
listeners=${listeners.join(',')}
advertised.listeners=${listeners.join(',')}
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL
inter.broker.listener.name=PLAINTEXT
controller.listener.names=CONTROLLER
controller.quorum.voters=1@${addresses.CONTROLLER}
auto.create.topics.enable=false
group.initial.rebalance.delay.ms=0
offsets.topic.num.partitions=1
offsets.topic.replication.factor=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
log.cleaner.dedupe.buffer.size=4194304
# After a kill, the broker cannot register again until its last session has run out.
broker.heartbeat.interval.ms=500
broker.session.timeout.ms=4000
`;
}

function secureProperties(folder: string, password: string): { text: string; caFile: string } {
  const { certFile, keyFile } = loopbackCertificate(folder);
  const keystore = path.join(folder, 'keystore.pem');
  writeFileSync(keystore, Buffer.concat([readFileSync(keyFile), readFileSync(certFile)]));
  const modules = 'org.apache.kafka.common.security';
  const text = `
ssl.keystore.type=PEM
ssl.keystore.location=${keystore}
sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512
listener.name.secure.plain.sasl.jaas.config=${modules}.plain.PlainLoginModule required user_${USER}="${password}";
listener.name.secure.scram-sha-256.sasl.jaas.config=${modules}.scram.ScramLoginModule required;
listener.name.secure.scram-sha-512.sasl.jaas.config=${modules}.scram.ScramLoginModule required;
`;
  return { text, caFile: certFile };
}

export async function startKafka(folder: string, { secure = false } = {}): Promise<LocalKafka> {
  const java = [...JAVA_OPTIONS, '-cp', path.join(installJars(), '*')];
  mkdirSync(folder, { recursive: true });
  const freeAddress = async (): Promise<string> => `127.0.0.1:${await freePort()}`;
  const addresses = { PLAINTEXT: await freeAddress(), CONTROLLER: await freeAddress() };
  const config = path.join(folder, 'kafka.properties');
  const format = ['format', '--config', config, `--cluster-id=${randomBytes(11).toString('hex')}`];

  let secureSettings = {};
  if (secure) {
    const SECURE = await freeAddress();
    const password = randomBytes(16).toString('hex');
    const { text, caFile } = secureProperties(folder, password);
    writeFileSync(config, nodeProperties(folder, { ...addresses, SECURE }) + text);
    for (const bits of [256, 512]) {
      format.push('--add-scram', `SCRAM-SHA-${bits}=[name=${USER},password=${password}]`);
    }
    secureSettings = {
      COMPLYARK_KAFKA_BROKERS: SECURE,
      COMPLYARK_KAFKA_TLS: 'on',
      COMPLYARK_KAFKA_CA_FILE: caFile,
      COMPLYARK_KAFKA_SASL: 'scram-sha-512',
      COMPLYARK_KAFKA_USER: USER,
      COMPLYARK_KAFKA_PASSWORD: password,
    };
  } else {
    writeFileSync(config, nodeProperties(folder, addresses));
  }
  const quietly = '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn';
  runTool('java', [...java, quietly, 'kafka.tools.StorageTool', ...format], {
    stdio: ['ignore', 'ignore', 2],
  });

  let kill: (() => Promise<void>) | undefined;
  async function start(): Promise<void> {
    // Its ports open before it serves, so the log is what says that it is ready.
    const logFile = path.join(folder, 'kafka.log');
    if (!kill) rmSync(logFile, { force: true });
    kill ??= await startDaemon({
      command: 'java',
      args: [...java, 'kafka.Kafka', config],
      logFile,
      isReady: async () => readFileSync(logFile, 'utf8').includes('Kafka Server started'),
    });
  }
  async function stop(): Promise<void> {
    await kill?.();
    kill = undefined;
  }

  await start();
  return {
    settings: { COMPLYARK_KAFKA_BROKERS: addresses.PLAINTEXT },
    secureSettings,
    start,
    stop,
  };
}
