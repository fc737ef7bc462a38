/** Our settings and our log, as kafkajs takes them. */
import kafkajs, { type KafkaConfig, type logCreator, type SASLOptions } from 'kafkajs';
import { SECOND } from '../../clock.ts';
import type { Settings } from '../../config.ts';
import { SetupError } from '../../errors.ts';
import type { Logger } from '../../log.ts';
import { isUntrusted, readCaFile } from '../../settings/trust.ts';

/**
 * kafkajs logs an error for every routine retry and rebalance. What it cannot mend it throws, and
 * that is logged once where it is caught, so its own lines are for debugging. Lost events are the
 * exception: it tells nobody else.
 */
function throughOurLog(log: Logger): logCreator {
  return () =>
    ({ log: { message, broker, groupId, partition, error } }) => {
      if (message.startsWith('Offset out of range')) {
        log.error({ groupId, partition }, 'Kafka no longer holds the next events of this group');
      } else {
        log.debug({ broker, groupId, reason: error && String(error) }, `kafkajs: ${message}`);
      }
    };
}

export function clientOptions(settings: Settings, log: Logger): KafkaConfig {
  const { COMPLYARK_KAFKA_BROKERS: brokers = [], COMPLYARK_KAFKA_SASL: mechanism } = settings;
  const { COMPLYARK_KAFKA_USER: username, COMPLYARK_KAFKA_PASSWORD: password } = settings;
  if (settings.COMPLYARK_KAFKA_CA_FILE && !settings.COMPLYARK_KAFKA_TLS) {
    throw new SetupError('COMPLYARK_KAFKA_TLS must be on when COMPLYARK_KAFKA_CA_FILE is set.');
  }
  const ca = readCaFile('COMPLYARK_KAFKA_CA_FILE', settings.COMPLYARK_KAFKA_CA_FILE);
  return {
    brokers,
    clientId: settings.COMPLYARK_KAFKA_PREFIX,
    ssl: settings.COMPLYARK_KAFKA_TLS && { ca },
    sasl: mechanism && ({ mechanism, username, password } as SASLOptions),
    connectionTimeout: 3 * SECOND,
    requestTimeout: 10 * SECOND,
    // Enough to try every broker. Its waits cannot be cancelled, so the long ones are ours.
    retry: { retries: brokers.length + 1, initialRetryTime: 50, maxRetryTime: 200 },
    logLevel: kafkajs.logLevel.INFO,
    logCreator: throughOurLog(log),
  };
}

/** kafkajs wraps an error once for each layer that gave up on it. */
export function rootCause(error: unknown): unknown {
  const { cause, errors } = (error ?? {}) as Partial<AggregateError>;
  const inner = cause ?? errors?.[0];
  return inner ? rootCause(inner) : error;
}

/** The setting to put right, when waiting will not mend a failure. */
export function setupProblem(error: unknown): SetupError | undefined {
  const cause = rootCause(error) as { name?: string; type?: string } | undefined;
  if (isUntrusted(cause)) {
    return new SetupError(
      "Kafka's certificate is not trusted. Check COMPLYARK_KAFKA_CA_FILE and the brokers' names.",
    );
  }
  if (/SASL(Authentication|_MECHANISM|_AUTHENTICATION)/.test(`${cause?.name} ${cause?.type}`)) {
    return new SetupError(
      'Kafka refused the sign-in. Check COMPLYARK_KAFKA_SASL, COMPLYARK_KAFKA_USER and COMPLYARK_KAFKA_PASSWORD.',
    );
  }
  return undefined;
}

export function reasonFor(error: unknown): string {
  return setupProblem(error)?.message ?? String(rootCause(error));
}
