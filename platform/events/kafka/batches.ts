/** Hands one partition's messages to a service, in order, committing only what was handled. */
import type { EachBatchPayload, KafkaMessage } from 'kafkajs';
import { SECOND } from '../../clock.ts';
import type { Logger } from '../../log.ts';
import { deliver, type Event, type Receiver } from '../event.ts';
import { toEvent } from './messages.ts';

const MAX_EVENTS = 200;
export const HEARTBEAT_INTERVAL = SECOND;

/** From a quarter of a second, doubling to ten seconds. */
export function backOff(failures: number): number {
  return Math.min(2 ** (failures - 1) * 250, 10 * SECOND);
}

export function batchHandler(
  receivers: Receiver[],
  stopping: AbortSignal,
  log: Logger,
): (payload: EachBatchPayload) => Promise<void> {
  const failuresIn = new Map<number, number>();

  function readable(messages: KafkaMessage[], partition: number): Event[] {
    return messages.flatMap(({ value, offset }) => {
      const event = toEvent(value);
      if (!event) log.error({ partition, offset }, 'skipped a Kafka message that is not an event');
      return event ?? [];
    });
  }

  /** It never rejects: kafkajs takes some kinds of error, such as TypeError, as a reason to stop. */
  async function handled(events: Event[], payload: EachBatchPayload): Promise<boolean> {
    const { partition } = payload.batch;
    // kafkajs beats only between batches. What a beat finds out, the next one there finds too.
    const beating = setInterval(() => payload.heartbeat().catch(() => {}), HEARTBEAT_INTERVAL);
    try {
      if (events.length > 0) await deliver(receivers, events);
      if (failuresIn.delete(partition)) log.info({ partition }, 'held events flow again');
      return true;
    } catch (error) {
      const failures = (failuresIn.get(partition) ?? 0) + 1;
      failuresIn.set(partition, failures);
      if (failures === 1)
        log.warn({ err: error, partition }, 'events are held, and will be retried');
      // Pausing leaves the other partitions flowing, and the group free to rebalance.
      setTimeout(payload.pause(), backOff(failures)).unref();
      return false;
    } finally {
      clearInterval(beating);
    }
  }

  return async (payload) => {
    const { messages, partition } = payload.batch;
    for (let from = 0; from < messages.length && !stopping.aborted; from += MAX_EVENTS) {
      const some = messages.slice(from, from + MAX_EVENTS);
      if (!(await handled(readable(some, partition), payload))) return;
      for (const { offset } of some) payload.resolveOffset(offset);
      await payload.commitOffsetsIfNecessary(payload.uncommittedOffsets());
      await payload.heartbeat();
    }
  };
}
