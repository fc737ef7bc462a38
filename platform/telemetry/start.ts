import type { Settings } from '../config.ts';

/** Call it first: an instrument made earlier never reports. Disposing sends what is left. */
export async function startTelemetry(
  name: string,
  settings: Settings,
): Promise<AsyncDisposable | undefined> {
  const endpoint = settings.OTEL_EXPORTER_OTLP_ENDPOINT;
  return endpoint ? (await import('./sdk.ts')).startSdk(name, endpoint, settings) : undefined;
}
