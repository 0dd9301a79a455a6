import type { CapturedStep, CapturedTask, Snapshot } from '@ganglion/shared/console';

/** A line of the waterfall: a task's own, or one of its steps'. */
export interface Row {
  readonly key: string;
  readonly depth: number;
  readonly task: CapturedTask;
  readonly step?: CapturedStep;
}

export const PARTS: Readonly<Record<keyof Snapshot, string>> = {
  payload: 'Payload',
  headers: 'Headers',
  properties: 'Properties',
  variables: 'Variables',
  axis2: 'Axis2 properties',
};

export function changedParts({ before, after }: CapturedStep): (keyof Snapshot)[] {
  const parts = Object.keys(PARTS) as (keyof Snapshot)[];
  return before && after ? parts.filter((part) => before[part] !== after[part]) : [];
}

/** Each task below the step that set it off. One whose parent is still running, or was not kept, stands at the top. */
export function rowsOf(tasks: readonly CapturedTask[]): Row[] {
  const inOrder = tasks.toSorted((a, b) => a.start - b.start);
  const hasParent = ({ parent }: CapturedTask): boolean => tasks.some(({ id }) => id === parent?.task);
  const rowsAt = (task: CapturedTask, depth: number): Row[] => {
    const below = (step: number): Row[] =>
      inOrder
        .filter(({ parent }) => parent?.task === task.id && parent.step === step)
        .sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true }))
        .flatMap((child) => rowsAt(child, depth + 1));
    return [
      { key: task.id, depth, task },
      ...below(-1),
      ...task.steps.flatMap((step, index) => [{ key: `${task.id} ${index}`, depth, task, step }, ...below(index)]),
    ];
  };
  return inOrder.filter((task) => !hasParent(task)).flatMap((task) => rowsAt(task, 0));
}
