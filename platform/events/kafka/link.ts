import net from 'node:net';
import tls from 'node:tls';
import { Kafka, type ISocketFactory, type KafkaConfig } from 'kafkajs';
import { SECOND } from '../../clock.ts';
import { within } from '../../deadline.ts';
import { mendIdleTimer } from './idle-timer.ts';

const GOODBYE_TIME = 2 * SECOND;
const KEEP_ALIVE = 60 * SECOND;

mendIdleTimer();

/**
 * A kafkajs client that can be cut off. Its own way to disconnect waits for every answer, which
 * from a broker that has gone silent takes up to a minute. After a failure a link is replaced.
 */
export class Link {
  readonly kafka: Kafka;
  readonly #sockets = new Set<net.Socket>();
  #closed = false;

  constructor(options: KafkaConfig) {
    this.kafka = new Kafka({ ...options, socketFactory: this.#connect });
  }

  /** Gives an orderly goodbye a moment, and then fails whatever is still under way. */
  async close(goodbye: Promise<unknown>): Promise<void> {
    await within(GOODBYE_TIME, Promise.allSettled([goodbye]), () => {});
    this.#closed = true;
    for (const socket of this.#sockets) socket.destroy(new Error('The link was closed.'));
  }

  readonly #connect: ISocketFactory = ({ host, port, ssl, onConnect }) => {
    if (this.#closed) throw new Error('The link was closed.');
    const servername = net.isIP(host) ? undefined : host;
    const socket = ssl
      ? tls.connect({ host, port, servername, ...ssl }, onConnect)
      : net.connect({ host, port }, onConnect);
    this.#sockets.add(socket);
    socket.on('close', () => this.#sockets.delete(socket));
    return socket.setKeepAlive(true, KEEP_ALIVE).setNoDelay();
  };
}
