/** One metric at one moment, as plain data that can pass between processes. */
export interface Metric {
  readonly name: string;
  readonly help: string;
  readonly type: 'counter' | 'gauge' | 'histogram';
  /** By what follows the name on a line, such as `_count{service="api:Orders"}`. */
  readonly samples: Readonly<Record<string, number>>;
  /** How several processes' values make one, if not by their sum. */
  readonly merge?: 'min';
}

export function single(type: 'counter' | 'gauge', name: string, help: string, value: number): Metric {
  return { name, help, type, samples: { '': value } };
}

/** Such as `service="api:Orders"`. */
export function labelPair(name: string, value: string): string {
  return `${name}="${value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** Makes one metric of those with the same name. */
export function mergeMetrics(metrics: readonly Metric[]): Metric[] {
  const merged = new Map<string, Metric & { readonly samples: Record<string, number> }>();
  for (const metric of metrics) {
    const { name, merge } = metric;
    const samples = merged.get(name)?.samples ?? {};
    for (const [series, value] of Object.entries(metric.samples)) {
      const before = samples[series];
      if (before === undefined) samples[series] = value;
      else samples[series] = merge ? Math[merge](before, value) : before + value;
    }
    merged.set(name, { ...metric, samples });
  }
  return [...merged.values()];
}

export const PROMETHEUS_TEXT = 'text/plain; version=0.0.4; charset=utf-8';

export function prometheusText(metrics: readonly Metric[]): string {
  return metrics
    .flatMap(({ name, help, type, samples }) => [
      `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n`,
      ...Object.entries(samples).map(([series, value]) => `${name}${series} ${value}\n`),
    ])
    .join('');
}
