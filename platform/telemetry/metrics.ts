/** Instruments do nothing until an endpoint is set. docs/operations.md lists the metrics. */
import { metrics, type Attributes, type Histogram } from '@opentelemetry/api';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** A histogram of seconds. Its count gives the rate, and its attributes the errors. */
export function durations(name: string, description: string): Histogram {
  const advice = { explicitBucketBoundaries: SECONDS };
  return metrics.getMeter('complyark').createHistogram(name, { description, unit: 's', advice });
}

export function secondsSince(startedAt: number): number {
  return (performance.now() - startedAt) / 1000;
}

export interface Gauge {
  name: string;
  description: string;
  unit: string;
  /** Called at each export. Undefined reports nothing. */
  read(): Promise<number | undefined>;
}

export function watch({ name, read, ...about }: Gauge, attributes: Attributes): Disposable {
  const gauge = metrics.getMeter('complyark').createObservableGauge(name, about);
  const observe: Parameters<typeof gauge.addCallback>[0] = async (result) => {
    const value = await read();
    if (value !== undefined) result.observe(value, attributes);
  };
  gauge.addCallback(observe);
  return { [Symbol.dispose]: () => gauge.removeCallback(observe) };
}
