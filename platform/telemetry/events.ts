/** Carries each event's trace across the bus. */
import type { Event } from '../events/event.ts';
import { inSpans, SpanKind, startSpan, tracePoint } from './spans.ts';

/** Runs `work` on the events, each of which then points at its own new span. */
function eachInSpan(
  step: { verb: string; kind: SpanKind; attributes: Record<string, string> },
  events: Event[],
  work: (events: Event[]) => Promise<void>,
): Promise<void> {
  const spans: ReturnType<typeof startSpan>[] = [];
  const onward = events.map((event) => {
    if (!event.trace) return event;
    const attributes = { ...step.attributes, 'messaging.message.id': event.id };
    const span = startSpan({
      name: `${step.verb} ${event.type}`,
      kind: step.kind,
      parent: event.trace,
      attributes,
    });
    spans.push(span);
    return { ...event, trace: tracePoint(span) };
  });
  return inSpans(spans, () => work(onward));
}

type Pass = (events: Event[]) => Promise<void>;

export function tracedPublishing(system: string, publish: Pass): Pass {
  const step = {
    verb: 'send',
    kind: SpanKind.PRODUCER,
    attributes: { 'messaging.system': system },
  };
  return (events) => eachInSpan(step, events, publish);
}

export function tracedHandling(system: string, consumer: string, handle: Pass): Pass {
  const attributes = { 'messaging.system': system, 'complyark.consumer': consumer };
  return (events) =>
    eachInSpan({ verb: 'process', kind: SpanKind.CONSUMER, attributes }, events, handle);
}
