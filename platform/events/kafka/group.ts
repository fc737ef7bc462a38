/** Keeps this process in one service's consumer group, whatever happens to the broker. */
import { setTimeout } from 'node:timers/promises';
import type { ConsumerConfig, KafkaConfig } from 'kafkajs';
import { SECOND } from '../../clock.ts';
import type { Logger } from '../../log.ts';
import type { Receiver } from '../event.ts';
import { backOff, batchHandler, HEARTBEAT_INTERVAL } from './batches.ts';
import { Link } from './link.ts';
import { reasonFor } from './options.ts';
import type { Topic } from './topic.ts';

/** A new broker turns away the first tries while it sets up its coordinator. */
const FAILURES_BEFORE_WARNING = 3;

const CONSUMER: Omit<ConsumerConfig, 'groupId'> = {
  allowAutoTopicCreation: false,
  heartbeatInterval: HEARTBEAT_INTERVAL,
  /** How long the partitions of a replica that died stay unread. */
  sessionTimeout: 10 * SECOND,
  /** A fetch returns as soon as there is an event. This is how long a stop waits for an idle one. */
  maxWaitTimeInMs: 500,
  maxBytesPerPartition: 256 * 1024,
  // kafkajs restarts after some crashes and stays silently stopped after others. We do it for all.
  retry: { restartOnFailure: async () => false },
};

export interface Group {
  groupId: string;
  receivers: Receiver[];
  topic: Topic;
  options: KafkaConfig;
  stopping: AbortSignal;
  log: Logger;
}

/** One spell in the group. It resolves on a stop, and rejects on a crash. */
async function consume(group: Group, onJoin: () => void): Promise<void> {
  const { groupId, receivers, topic, options, stopping, log } = group;
  const link = new Link(options);
  const consumer = link.kafka.consumer({ ...CONSUMER, groupId });
  const handle = batchHandler(receivers, stopping, log);
  let inHand: Promise<unknown> = Promise.resolve();

  async function join(): Promise<void> {
    await topic.ensure();
    await consumer.connect();
    await consumer.subscribe({ topics: [topic.name], fromBeginning: true });
    if (stopping.aborted) return;
    await consumer.run({
      eachBatchAutoResolve: false,
      eachBatch: (payload) => (inHand = handle(payload)),
    });
  }

  const ended = Promise.withResolvers<void>();
  const stop = (): void => ended.resolve();
  stopping.addEventListener('abort', stop);
  consumer.on(consumer.events.GROUP_JOIN, onJoin);
  consumer.on(consumer.events.CRASH, ({ payload }) => ended.reject(payload.error));
  const joining = join().catch(ended.reject);
  try {
    await ended.promise;
  } finally {
    stopping.removeEventListener('abort', stop);
    // Leaving the group hands its partitions over at once, and not when the session runs out.
    const leaving = Promise.allSettled([joining.then(() => consumer.disconnect())]);
    await Promise.allSettled([inHand]);
    await link.close(leaving);
  }
}

/** Resolves after a stop. It never rejects. */
export async function keepConsuming(group: Group): Promise<void> {
  const { stopping, log } = group;
  let failures = 0;
  let reported = '';

  function onJoin(): void {
    if (reported) log.info('reading from Kafka again');
    failures = 0;
    reported = '';
  }

  while (!stopping.aborted) {
    try {
      await consume(group, onJoin);
    } catch (error) {
      const reason = reasonFor(error);
      if (++failures >= FAILURES_BEFORE_WARNING && reason !== reported) {
        log.warn({ reason }, 'cannot read from Kafka, and will keep trying');
        reported = reason;
      }
      await setTimeout(backOff(failures), undefined, { signal: stopping }).catch(() => {});
    }
  }
}
