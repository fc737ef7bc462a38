import type { Settings } from '../config.ts';
import type { Logger } from '../log.ts';
import { inProcessBus, type EventBus } from './event.ts';

/** Kafka when brokers are named, and otherwise this process. Nothing connects until it is used. */
export async function openBus(settings: Settings, log: Logger): Promise<EventBus> {
  if (!settings.COMPLYARK_KAFKA_BROKERS) return inProcessBus();
  const { kafkaBus } = await import('./kafka/bus.ts');
  return kafkaBus(settings, log);
}
