import type { Logger, Tracer } from '@ganglion/shared/telemetry';
import type { Role } from './settings.ts';

export interface Tracing extends Tracer {
  /** Exports the spans that are left. It gives up on a collector that does not answer. */
  stop(): Promise<void>;
}

function exportsSpans(env: NodeJS.ProcessEnv): boolean {
  if (env.OTEL_SDK_DISABLED?.trim().toLowerCase() === 'true') return false;
  const exporter = env.OTEL_TRACES_EXPORTER?.trim();
  if (exporter) return exporter !== 'none';
  return Boolean(env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || env.OTEL_EXPORTER_OTLP_ENDPOINT);
}

/** Loads the OpenTelemetry SDK, if the `OTEL_*` variables say where spans are to go. */
export async function startTracing(role: Role, log: Logger): Promise<Tracing | undefined> {
  if (!exportsSpans(process.env)) return undefined;
  const { startSdk } = await import('./open-telemetry.ts');
  return startSdk(role, log);
}
