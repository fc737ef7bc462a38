/** The event bus on Kafka: one topic, keyed by subject, and a consumer group for each service. */
import { SECOND } from '../../clock.ts';
import type { Settings } from '../../config.ts';
import { within } from '../../deadline.ts';
import type { Logger } from '../../log.ts';
import type { EventBus, Receiver } from '../event.ts';
import { keepConsuming } from './group.ts';
import { clientOptions, reasonFor, setupProblem } from './options.ts';
import { Topic } from './topic.ts';

/** How long start-up waits to hear whether the settings are right. */
const FIRST_CONTACT = 3 * SECOND;

export function kafkaBus(settings: Settings, log: Logger): EventBus {
  const prefix = settings.COMPLYARK_KAFKA_PREFIX;
  const options = clientOptions(settings, log);
  const topic = new Topic(`${prefix}.events`, settings.COMPLYARK_KAFKA_PARTITIONS, options);
  const groups = new Map<string, Receiver[]>();
  const stopper = new AbortController();
  const stopping = stopper.signal;
  let consuming: Promise<void>[] = [];

  return {
    subscribe(service, receive) {
      const groupId = `${prefix}.${service}`;
      groups.set(groupId, [...(groups.get(groupId) ?? []), receive]);
    },

    async publish(events) {
      try {
        await topic.publish(events);
      } catch (error) {
        throw new Error(`Kafka did not take the events. ${reasonFor(error)}`, { cause: error });
      }
    },

    async start() {
      try {
        await within(FIRST_CONTACT, topic.ensure(), () => {});
      } catch (error) {
        const problem = setupProblem(error);
        if (problem) throw problem;
        log.warn({ reason: reasonFor(error) }, 'Kafka is not ready, so events wait in the outbox');
      }
      consuming = [...groups].map(([groupId, receivers]) =>
        keepConsuming({
          groupId,
          receivers,
          topic,
          options,
          stopping,
          log: log.child({ groupId }),
        }),
      );
    },

    async stop() {
      stopper.abort();
      await Promise.all([...consuming, topic.close()]);
    },

    caughtUp: () => topic.isReadBy([...groups.keys()]).catch(() => false),
  };
}
