/** The one topic that carries every event: making it, writing to it, and seeing how far it is read. */
import { setTimeout } from 'node:timers/promises';
import kafkajs, { type Admin, type KafkaConfig, type Producer } from 'kafkajs';
import { SECOND } from '../../clock.ts';
import { within } from '../../deadline.ts';
import type { Event } from '../event.ts';
import { Link } from './link.ts';
import { toSends } from './messages.ts';

/** Well inside the relay's lease, so that two replicas never publish from one outbox at once. */
const DEADLINE = 10 * SECOND;

/** Whatever the broker's defaults: compaction would drop events, and kafkajs reads only gzip. */
const TOPIC_CONFIG = [
  { name: 'cleanup.policy', value: 'delete' },
  { name: 'compression.type', value: 'producer' },
];

interface Clients {
  admin: Admin;
  producer: Producer;
}

export class Topic {
  readonly name: string;
  readonly #partitions: number;
  readonly #options: KafkaConfig;
  #current: { link: Link; clients: Promise<Clients> } | undefined;
  readonly #underWay = new Set<Promise<unknown>>();
  #closed = false;

  constructor(name: string, partitions: number, options: KafkaConfig) {
    this.name = name;
    this.#partitions = partitions;
    this.#options = options;
  }

  /** Makes it unless it is there. One that is there is left as it is. */
  ensure(): Promise<void> {
    return this.#use(({ admin }) => this.#makeIfMissing(admin));
  }

  publish(events: Event[]): Promise<void> {
    return this.#use(async ({ producer }) => {
      for (const messages of toSends(events)) {
        await producer.send({ topic: this.name, messages, acks: -1 });
      }
    });
  }

  /** Whether each group has committed up to the end of every partition. */
  isReadBy(groupIds: string[]): Promise<boolean> {
    return this.#use(async ({ admin }) => {
      const ends = await admin.fetchTopicOffsets(this.name);
      const filled = ends.filter(({ low, high }) => low !== high);
      for (const groupId of groupIds) {
        const [read] = await admin.fetchOffsets({ groupId, topics: [this.name] });
        const committed = new Map(read?.partitions.map((each) => [each.partition, each.offset]));
        const isBehind = filled.some(
          ({ partition, high }) => BigInt(committed.get(partition) ?? 0) < BigInt(high),
        );
        if (isBehind) return false;
      }
      return true;
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#current?.link.close(Promise.allSettled(this.#underWay));
  }

  /** Connects when first needed, and afresh after any failure. */
  async #use<Result>(work: (clients: Clients) => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new Error('The event bus has stopped.');
    if (!this.#current) {
      const link = new Link(this.#options);
      this.#current = { link, clients: this.#connect(link) };
    }
    const current = this.#current;
    const working = current.clients.then(work);
    this.#underWay.add(working);
    try {
      return await within(DEADLINE, working, () => {
        throw new Error('No answer came in time.');
      });
    } catch (error) {
      if (this.#current === current) this.#current = undefined;
      await current.link.close(Promise.allSettled(this.#underWay));
      throw error;
    } finally {
      this.#underWay.delete(working);
    }
  }

  async #connect({ kafka }: Link): Promise<Clients> {
    const admin = kafka.admin();
    await admin.connect();
    await this.#makeIfMissing(admin);
    const producer = kafka.producer({
      // The same partition for a key as Java clients choose.
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      allowAutoTopicCreation: false,
      // About two seconds, for a partition that is new or changing its leader.
      retry: { retries: 10 },
      // kafkajs reuses the sequence numbers of a send that seemed to fail, so a broker that did
      // take it could acknowledge the next and drop it. Order needs no idempotence, since an outbox
      // waits for each send, and consumers must cope with repeats anyway.
      idempotent: false,
    });
    await producer.connect();
    return { admin, producer };
  }

  async #makeIfMissing(admin: Admin): Promise<void> {
    // Asking first lets an operator make the topic and withhold the right to.
    const exists = async (): Promise<boolean> => (await admin.listTopics()).includes(this.name);
    if (await exists()) return;
    await admin.createTopics({
      topics: [{ topic: this.name, numPartitions: this.#partitions, configEntries: TOPIC_CONFIG }],
      // Its own wait fails when a broker has not yet heard of the topic.
      waitForLeaders: false,
    });
    while (!(await exists())) await setTimeout(50);
  }
}
