/** Tracing, which costs next to nothing until an endpoint is set. Spans carry ids, never people. */
import {
  context,
  propagation,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
  type Attributes,
  type Span,
} from '@opentelemetry/api';
import { HTTP_STATUS, Problem } from '../errors.ts';

export { SpanKind };

/** A place in a trace, as a W3C `traceparent`. This is the form that is stored and sent. */
export type TracePoint = string;

export interface SpanPlan {
  name: string;
  kind?: SpanKind;
  attributes?: Attributes;
  /** The span under way, unless given. */
  parent?: TracePoint;
  startTime?: number;
}

export function isTraced(): boolean {
  return trace.getActiveSpan() !== undefined;
}

export function tracePoint(span = trace.getActiveSpan()): TracePoint | undefined {
  if (!span) return undefined;
  const carrier: { traceparent?: string } = {};
  propagation.inject(trace.setSpan(ROOT_CONTEXT, span), carrier);
  return carrier.traceparent;
}

export function startSpan({ name, parent, ...options }: SpanPlan): Span {
  const within = parent
    ? propagation.extract(ROOT_CONTEXT, { traceparent: parent })
    : context.active();
  return trace.getTracer('complyark').startSpan(name, options, within);
}

export function within<Result>(span: Span, work: () => Result): Result {
  return context.with(trace.setSpan(context.active(), span), work);
}

/** Records the kind of failure and not its message, which may quote a person. */
export function markFailed(span: Span, error: unknown): void {
  const isRefusal = error instanceof Problem && HTTP_STATUS[error.code] < 500;
  span.setAttribute(
    'error.type',
    error instanceof Problem ? error.code : String((error as Error | null)?.name),
  );
  if (!isRefusal) span.setStatus({ code: SpanStatusCode.ERROR });
}

/** Runs `work` in spans that last as long as it does. Its own spans go under the first. */
export async function inSpans<Result>(spans: Span[], work: () => Promise<Result>): Promise<Result> {
  try {
    return await (spans[0] ? within(spans[0], work) : work());
  } catch (error) {
    for (const span of spans) markFailed(span, error);
    throw error;
  } finally {
    for (const span of spans) span.end();
  }
}

/** Adds a span to a trace that exists. Only the gateway begins one, so polling makes no noise. */
export function traced<Result>(plan: SpanPlan, work: () => Promise<Result>): Promise<Result> {
  return plan.parent || isTraced() ? inSpans([startSpan(plan)], work) : work();
}

/** For a callback that will be run from somewhere else. */
export function keepingTrace<Callback>(callback: Callback): Callback {
  return context.bind(context.active(), callback);
}

/** For work that outlives, and has nothing to do with, the call that set it off. */
export function outsideTrace<Result>(work: () => Result): Result {
  return context.with(ROOT_CONTEXT, work);
}

/** The fields that tie a log line to its trace. */
export function traceFields(): { trace_id?: string; span_id?: string } {
  const ids = trace.getActiveSpan()?.spanContext();
  return ids ? { trace_id: ids.traceId, span_id: ids.spanId } : {};
}
