import cluster, { type Worker as Child } from 'node:cluster';
import { type Metric, mergeMetrics } from '@ganglion/shared/telemetry';

/** How long a scrape waits for a busy process, whose figures from the scrape before count instead. */
const REPORT_MS = 1000;

/** The child that was scraped says `gather`; the primary tells all to `report`, and gives it their `total`. */
type Note =
  | { readonly metrics: 'gather' | 'report' }
  | { readonly metrics: 'figures' | 'total'; readonly figures: readonly Metric[] };

/** A process that is on its way out cannot be told, and need not be. */
function tell(to: Child, note: Note): void {
  to.send(note, () => {});
}

/** In the primary of `--processes`: adds up the children's metrics for whichever of them is scraped. */
export function totalChildrensMetrics(): void {
  const latest = new Map<Child, readonly Metric[]>();
  const awaited = new Set<Child>();
  const askers = new Set<Child>();
  /** What the dead had counted stays counted, or Prometheus would take the drop for a restart of them all. */
  let departed: Metric[] = [];
  let timer: NodeJS.Timeout | undefined;

  const answer = (): void => {
    clearTimeout(timer);
    const figures = mergeMetrics([...departed, ...[...latest.values()].flat()]);
    for (const asker of askers) tell(asker, { metrics: 'total', figures });
    askers.clear();
    awaited.clear();
  };
  const heardFrom = (child: Child): void => {
    if (awaited.delete(child) && awaited.size === 0) answer();
  };
  const askAll = (): void => {
    timer = setTimeout(answer, REPORT_MS);
    for (const child of latest.keys()) {
      awaited.add(child);
      tell(child, { metrics: 'report' });
    }
  };

  cluster.on('message', (child, note: Note | null) => {
    if (note?.metrics === 'figures' && !child.isDead()) {
      latest.set(child, note.figures);
      heardFrom(child);
    } else if (note?.metrics === 'gather') {
      if (askers.size === 0) askAll();
      askers.add(child);
    }
  });
  cluster.on('exit', (child) => {
    departed = mergeMetrics([...departed, ...(latest.get(child) ?? []).filter(({ type }) => type !== 'gauge')]);
    latest.delete(child);
    heardFrom(child);
  });
}

/** In a child: contributes `own` figures, and gives the way to get those of the whole group. */
export function joinGroupMetrics(self: Child, own: () => Metric[]): () => Promise<readonly Metric[]> {
  const waiting: ((figures: readonly Metric[]) => void)[] = [];
  const report = (): void => tell(self, { metrics: 'figures', figures: own() });
  self.on('message', (note: Note) => {
    if (note.metrics === 'report') report();
    else if (note.metrics === 'total') for (const resolve of waiting.splice(0)) resolve(note.figures);
  });
  report();
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      tell(self, { metrics: 'gather' });
    });
}
