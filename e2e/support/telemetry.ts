import { startBackend } from './backends.ts';
import type { Ganglion } from './processes.ts';

type Attributes = Record<string, unknown>;
type KeyValues = readonly { readonly key: string; readonly value: object }[];

export interface ExportedSpan {
  readonly traceId: string;
  readonly spanId: string;
  readonly parentSpanId?: string;
  readonly name: string;
  readonly kind: number;
  readonly attributes: Attributes;
  readonly resource: Attributes;
}

interface ExportRequest {
  readonly resourceSpans: readonly {
    readonly resource: { readonly attributes: KeyValues };
    readonly scopeSpans: readonly { readonly spans: readonly (ExportedSpan & { attributes: KeyValues })[] }[];
  }[];
}

function plain(attributes: KeyValues): Attributes {
  return Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));
}

/** An OTLP collector for JSON over HTTP, and the variables that lead to it. */
export async function startCollector(): Promise<{ readonly env: NodeJS.ProcessEnv; spans(): ExportedSpan[] }> {
  const { url, calls } = await startBackend((_, response) => response.end('{}'));
  const spansIn = ({ resourceSpans }: ExportRequest): ExportedSpan[] =>
    resourceSpans.flatMap(({ resource, scopeSpans }) =>
      scopeSpans
        .flatMap(({ spans }) => spans)
        .map((span) => ({ ...span, attributes: plain(span.attributes), resource: plain(resource.attributes) })),
    );
  return {
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json' },
    spans: () => calls.flatMap(({ body }) => spansIn(JSON.parse(body))),
  };
}

/** A process's metrics by series, such as `ganglion_requests_total{service="api:a",outcome="2xx"}`. */
export async function scrape({ adminUrl }: Ganglion): Promise<Record<string, number>> {
  const text = await (await fetch(`${adminUrl}/metrics`, { headers: { Connection: 'close' } })).text();
  return Object.fromEntries([...text.matchAll(/^(\w.*) (\S+)$/gm)].map(([, series, value]) => [series, Number(value)]));
}
