/** grpc.health.v1 on a port of its own, because the kubelet's probe cannot do TLS. */
import { promisify } from 'node:util';
import { Server, ServerCredentials } from '@grpc/grpc-js';
import { HealthImplementation } from 'grpc-health-check';
import { SECOND } from '../clock.ts';
import { SetupError } from '../errors.ts';

const READINESS = '';
const CHECK_EVERY = 2 * SECOND;

export interface Health extends Disposable {
  /** Reports ready for as long as `check` keeps resolving. */
  follow(check: () => Promise<unknown>): Promise<void>;
  /** Reports not ready from now on. */
  withdraw(): void;
}

export async function serveHealth(address: string): Promise<Health> {
  const health = new HealthImplementation({ liveness: 'SERVING', [READINESS]: 'NOT_SERVING' });
  const server = new Server();
  health.addToServer(server);
  await promisify(server.bindAsync.bind(server))(address, ServerCredentials.createInsecure()).catch(
    () => {
      throw new SetupError(
        `${address} cannot be listened on. Set COMPLYARK_HEALTH_PORT to a free port.`,
      );
    },
  );

  let withdrawn = false;
  let timer: NodeJS.Timeout | undefined;

  function withdraw(): void {
    withdrawn = true;
    clearTimeout(timer);
    health.setStatus(READINESS, 'NOT_SERVING');
  }

  async function follow(check: () => Promise<unknown>): Promise<void> {
    const status = await check().then(
      () => 'SERVING' as const,
      () => 'NOT_SERVING' as const,
    );
    if (withdrawn) return;
    health.setStatus(READINESS, status);
    timer = setTimeout(() => void follow(check), CHECK_EVERY);
  }

  return {
    follow,
    withdraw,
    [Symbol.dispose]() {
      withdraw();
      server.forceShutdown();
    },
  };
}
