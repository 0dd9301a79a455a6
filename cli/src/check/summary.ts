import type { Diagnostic } from '@ganglion/shared/config';
import type { Program } from '@ganglion/worker';

const WIDTH = 100;
const LABEL_WIDTH = 16;

/** What a project defines and uses, and what stands between it and running, as labelled rows. */
export function summary({ artifacts, mediators }: Program['outline'], diagnostics: readonly Diagnostic[]): string[] {
  const subjects = (wanted: (diagnostic: Diagnostic) => boolean): string[] => diagnostics.filter(wanted).map(subjectOf);
  const isMissing = ({ code }: Diagnostic): boolean => code.startsWith('missing-');
  const isUnsupported = ({ code }: Diagnostic): boolean => code.startsWith('unsupported-');
  const rows = {
    Defines: artifacts.map(({ element }) => element.local),
    Mediators: mediators.map(({ element }) => element.local),
    'Will not run': subjects(isUnsupported),
    Missing: subjects(isMissing),
    Mistakes: subjects((each) => each.severity === 'error' && !isMissing(each) && !isUnsupported(each)),
  };
  return Object.entries(rows).flatMap(([label, items]) => wrap(label, tally(items)));
}

/** Such as `mediator <smooks>` or `sequence`. */
function subjectOf({ code, message }: Diagnostic): string {
  const element = code.startsWith('unsupported-') ? /^<[^>]+>/.exec(message)?.[0] : undefined;
  const cause = code.replace(/^(missing|unsupported)-/, '').replaceAll('-', ' ');
  return element ? `${cause} ${element}` : cause;
}

/** Each item once with its count, the commonest first. */
function tally(items: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([item, count]) => (count > 1 ? `${item} ×${count}` : item));
}

function wrap(label: string, items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.pop();
    if (last === undefined) lines.push(`  ${label}`.padEnd(LABEL_WIDTH) + item);
    else if (last.length + item.length < WIDTH) lines.push(`${last}, ${item}`);
    else lines.push(`${last},`, ' '.repeat(LABEL_WIDTH) + item);
  }
  return lines;
}
