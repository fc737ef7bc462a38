/** The OpenTelemetry SDK, exporting OTLP over HTTP. It is loaded only when an endpoint is set. */
import { hostname } from 'node:os';
import { threadId } from 'node:worker_threads';
import { context, metrics, propagation, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { OTLPMetricExporter } from '@opentelemetry/exporter-metrics-otlp-http';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { resourceFromAttributes } from '@opentelemetry/resources';
import {
  AggregationTemporality,
  InstrumentType,
  MeterProvider,
  PeriodicExportingMetricReader,
} from '@opentelemetry/sdk-metrics';
import {
  BatchSpanProcessor,
  ParentBasedSampler,
  TraceIdRatioBasedSampler,
  TracerProvider,
} from '@opentelemetry/sdk-trace';
import { SECOND } from '../clock.ts';
import type { Settings } from '../config.ts';
import { VERSION } from '../package.ts';

/** A gauge that is no longer read must fall silent, where a cumulative one repeats its last value. */
class MetricExporter extends OTLPMetricExporter {
  override selectAggregationTemporality(instrument: InstrumentType): AggregationTemporality {
    return instrument === InstrumentType.OBSERVABLE_GAUGE
      ? AggregationTemporality.DELTA
      : AggregationTemporality.CUMULATIVE;
  }
}

export function startSdk(name: string, endpoint: string, settings: Settings): AsyncDisposable {
  const resource = resourceFromAttributes({
    'service.name': name,
    'service.namespace': 'complyark',
    'service.version': VERSION,
    'service.instance.id': `${hostname()}-${process.pid}-${threadId}`,
  });
  const sending = { headers: settings.OTEL_EXPORTER_OTLP_HEADERS, timeoutMillis: 5 * SECOND };
  const exporter = new OTLPTraceExporter({ ...sending, url: `${endpoint}/v1/traces` });
  const tracers = new TracerProvider({
    resource,
    sampler: new ParentBasedSampler({
      root: new TraceIdRatioBasedSampler(settings.COMPLYARK_TRACE_PERCENT / 100),
    }),
    spanProcessors: [new BatchSpanProcessor({ exporter, scheduledDelayMillis: SECOND })],
  });
  const reader = new PeriodicExportingMetricReader({
    exporter: new MetricExporter({ ...sending, url: `${endpoint}/v1/metrics` }),
    exportIntervalMillis: settings.OTEL_METRIC_EXPORT_INTERVAL,
  });
  const meters = new MeterProvider({ resource, readers: [reader] });

  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  trace.setGlobalTracerProvider(tracers);
  metrics.setGlobalMeterProvider(meters);

  return {
    // A collector that is down must not spoil a clean stop.
    async [Symbol.asyncDispose]() {
      await Promise.allSettled([tracers.shutdown(), meters.shutdown()]);
    },
  };
}
