import type { HeaderList } from '../message/headers.ts';

/** Names a span wherever a message goes: its W3C `traceparent`, then a space and the `tracestate` if there is one. */
export type TraceContext = string;

export type SpanAttributes = Readonly<Record<string, string | number | boolean | undefined>>;
export type SpanKind = 'INTERNAL' | 'SERVER' | 'CLIENT' | 'PRODUCER' | 'CONSUMER';

export interface Span {
  readonly context: TraceContext;
  /** An `error.type` among the attributes marks it as failed. */
  end(attributes?: SpanAttributes): void;
}

/** Makes spans. A process has one only when they are exported. */
export interface Tracer {
  start(name: string, kind: SpanKind, parent: TraceContext | undefined, attributes: SpanAttributes): Span;
}

const TRACEPARENT_LENGTH = 55;
const MAX_TRACESTATE_LENGTH = 512;
/** Later versions may add fields, and are read as far as version 00 goes. */
const TRACEPARENT = /^(?!ff)(?!00.{53}-)[\da-f]{2}(-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2})(?:-|$)/;

export function traceContext(traceparent: string, tracestate: string | undefined): TraceContext {
  return tracestate ? `${traceparent} ${tracestate}` : traceparent;
}

export function traceParts(context: TraceContext): { readonly traceparent: string; readonly tracestate: string } {
  return { traceparent: context.slice(0, TRACEPARENT_LENGTH), tracestate: context.slice(TRACEPARENT_LENGTH + 1) };
}

export function traceIdOf(context: TraceContext): string {
  return context.slice(3, 35);
}

export function isSampled(context: TraceContext): boolean {
  return Number.parseInt(context.charAt(TRACEPARENT_LENGTH - 1), 16) % 2 === 1;
}

/** The sender's span, unless the headers name none or a malformed one. */
export function readTrace(headers: HeaderList): TraceContext | undefined {
  const fields = TRACEPARENT.exec(headers.get('traceparent') ?? '')?.[1];
  if (!fields) return undefined;
  const state = headers.all('tracestate').join(',');
  return traceContext(`00${fields}`, state.length > MAX_TRACESTATE_LENGTH ? undefined : state);
}

export function writeTrace(headers: HeaderList, context: TraceContext): void {
  const { traceparent, tracestate } = traceParts(context);
  headers.set('traceparent', traceparent);
  if (tracestate) headers.set('tracestate', tracestate);
  else headers.delete('tracestate');
}
