import type { CapturedStep } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { duration } from '../format.ts';
import { changedParts, type Row } from './rows.ts';

const WORKER_COLOURS = 6;
const ARROWS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

function Marks({ step }: { step: CapturedStep }): VNode {
  const changes = changedParts(step).map((part) => (part === 'axis2' ? 'properties' : part));
  return (
    <span class="marks">
      {step.fault !== undefined && (
        <span class="badge" data-tone="bad">
          fault
        </span>
      )}
      {[...new Set(changes)].map((part) => (
        <span key={part} class="badge" data-tone={part === 'payload' ? 'info' : undefined}>
          {part}
        </span>
      ))}
    </span>
  );
}

interface WaterfallProps {
  rows: readonly Row[];
  selected: Row;
  onSelect(row: Row): void;
}

export function Waterfall({ rows, selected, onSelect }: WaterfallProps): VNode {
  const first = Math.min(...rows.map(({ task }) => task.start));
  const spanMs = Math.max(...rows.map(({ task }) => task.end)) - first;
  const share = (ms: number): string => `${(100 * ms) / spanMs}%`;
  const workers = [...new Set(rows.map(({ task }) => task.worker))];
  const frame = useRef<HTMLElement>(null);
  const buttonAt = (index: number): HTMLElement | undefined => frame.current?.querySelectorAll('button')[index];
  useEffect(() => {
    buttonAt(rows.indexOf(selected))?.scrollIntoView({ block: 'nearest' });
  }, [selected.key]);
  const move = (event: KeyboardEvent, index: number): void => {
    const target = index + (ARROWS[event.key] ?? Number.NaN);
    const row = rows[target];
    if (!row) return;
    event.preventDefault();
    onSelect(row);
    buttonAt(target)?.focus();
  };
  return (
    <section class="card waterfall" aria-label="Steps" ref={frame}>
      <header>
        <span>Step, and what it changed</span>
        <span class="axis">
          <span>0</span>
          <span>{duration(spanMs / 2)}</span>
          <span>{duration(spanMs)}</span>
        </span>
        <span>Took</span>
      </header>
      {rows.map((row, index) => {
        const { key, depth, task, step } = row;
        const { start, end } = step ?? task;
        return (
          <button
            key={key}
            type="button"
            class={step ? 'step' : 'task'}
            data-worker={workers.indexOf(task.worker) % WORKER_COLOURS}
            aria-pressed={row === selected}
            tabIndex={row === selected ? 0 : -1}
            onClick={() => onSelect(row)}
            onKeyDown={(event) => move(event, index)}
          >
            <span class="name" style={{ '--depth': step ? depth + 0.5 : depth }}>
              <strong>{step ? step.element : task.title}</strong>
              <small>{step ? step.detail : task.worker}</small>
              {step && <Marks step={step} />}
            </span>
            <span class="track">
              <span
                data-faulted={step?.fault !== undefined}
                style={{ left: share(start - first), width: share(end - start) }}
              />
            </span>
            <span class="took">{duration(end - start)}</span>
          </button>
        );
      })}
    </section>
  );
}
