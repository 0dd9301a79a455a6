import { setTimeout as sleep } from 'node:timers/promises';
import { describeError, type Logger, type Tracer, traceContext, traceParts } from '@ganglion/shared/telemetry';
import { api, core, NodeSDK, resources } from '@opentelemetry/sdk-node';
import type { Role } from './settings.ts';
import type { Tracing } from './telemetry.ts';

/** The SDK's own 2,048 would drop spans, and so orphan others, in one large split. */
const QUEUED_SPANS = 51_200;
/** The SDK flushes all batches at once, and its exporters refuse more than 30 at a time. */
const BATCHED_SPANS = QUEUED_SPANS / 25;
const FLUSH_MS = 5000;
const MAX_DRIFT_MS = 5;

export function startSdk(role: Role, log: Logger): Tracing {
  const warn = (text: string): void => log.write('warn', `tracing: ${text}`);
  const ignore = (): void => {};
  // With OTEL_LOG_LEVEL, the SDK reports for itself.
  if (!process.env.OTEL_LOG_LEVEL) {
    api.diag.setLogger({ error: warn, warn, info: ignore, debug: ignore, verbose: ignore }, api.DiagLogLevel.WARN);
  }
  const reportLoss = (error: unknown): void => warn(`spans were not exported: ${describeError(error)}`);
  core.setGlobalErrorHandler(reportLoss);
  if (!process.env.OTEL_BSP_MAX_QUEUE_SIZE) {
    process.env.OTEL_BSP_MAX_QUEUE_SIZE = String(QUEUED_SPANS);
    process.env.OTEL_BSP_MAX_EXPORT_BATCH_SIZE ??= String(BATCHED_SPANS);
  }

  const own = { 'service.name': 'ganglion', 'process.pid': process.pid, 'ganglion.role': role };
  const sdk = new NodeSDK({
    resource: resources.defaultResource().merge(resources.resourceFromAttributes(own)),
    // Not the process detector: it exports the command line, with Redis's password and the admin token.
    resourceDetectors: [resources.hostDetector, resources.serviceInstanceIdDetector, resources.envDetector],
    // Context travels in messages, so no async hook need slow every promise down.
    // @ts-expect-error The SDK takes null for none, though its types do not say so.
    contextManager: null,
    textMapPropagator: null,
    metricReaders: [],
    logRecordProcessors: [],
  });
  sdk.start();
  const giveUp = (): Promise<void> =>
    sleep(FLUSH_MS, undefined, { ref: false }).then(() => reportLoss(`no answer within ${FLUSH_MS} ms`));
  return {
    ...adapt(api.trace.getTracer('ganglion')),
    stop: () => Promise.race([sdk.shutdown().catch(reportLoss), giveUp()]),
  };
}

/**
 * The time in whole microseconds, as Zipkin's format needs it. The SDK starts spans on whole milliseconds, which would
 * shuffle a flow's steps.
 */
function preciseClock(): () => api.HrTime {
  let originMs = performance.timeOrigin;
  return () => {
    const elapsedMs = performance.now();
    if (Math.abs(originMs + elapsedMs - Date.now()) > MAX_DRIFT_MS) originMs = Date.now() - performance.now();
    const microseconds = Math.round((originMs + elapsedMs) * 1000);
    return [Math.floor(microseconds / 1e6), (microseconds % 1e6) * 1000];
  };
}

function contextOf(parent: string | undefined): api.Context {
  const { traceparent, tracestate } = traceParts(parent ?? '');
  const ids = core.parseTraceParent(traceparent);
  if (!ids) return api.ROOT_CONTEXT;
  const traceState = tracestate ? new core.TraceState(tracestate) : undefined;
  return api.trace.setSpanContext(api.ROOT_CONTEXT, { ...ids, traceState, isRemote: true });
}

function adapt(tracer: api.Tracer): Tracer {
  const now = preciseClock();
  return {
    start(name, kind, parent, attributes) {
      const options = { kind: api.SpanKind[kind], attributes, startTime: now() };
      const span = tracer.startSpan(name, options, contextOf(parent));
      const { traceId, spanId, traceFlags, traceState } = span.spanContext();
      const flags = traceFlags.toString(16).padStart(2, '0');
      return {
        context: traceContext(`00-${traceId}-${spanId}-${flags}`, traceState?.serialize()),
        end(last = {}) {
          if (last['error.type']) span.setStatus({ code: api.SpanStatusCode.ERROR });
          span.setAttributes(last).end(now());
        },
      };
    },
  };
}
