import type { FlowDiagram, FlowNode, Tally } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { compact, count } from '../format.ts';
import { type Arrow, BOX, picture } from './graph.ts';

/** Below this, words cannot be read, and a wide diagram scrolls instead. */
const SMALLEST_ZOOM = 0.5;

/** The elements that have a colour of their own, by what they are for. */
const FAMILIES: Readonly<Record<string, readonly string[]>> = {
  entry: ['resource', 'proxy', 'inboundEndpoint', 'template', 'respond'],
  choice: ['filter', 'switch', 'validate', 'throttle', 'cache', 'conditionalRouter', 'in', 'out'],
  fanout: ['clone', 'iterate', 'foreach', 'aggregate', 'scatter-gather'],
  call: ['call', 'send', 'callout', 'endpoint', 'store', 'dblookup', 'dbreport'],
  payload: ['payloadFactory', 'enrich', 'xslt', 'fastXSLT', 'xquery', 'jsontransform', 'script', 'makefault'],
};

function familyOf(element: string): string | undefined {
  return Object.keys(FAMILIES).find((family) => FAMILIES[family]?.includes(element));
}

/** Leaves each point straight down, or nearly, and bends on the way to the next. */
function pathOf({ points: [first, ...rest] }: Arrow): string {
  let last = first ?? { x: 0, y: 0 };
  let path = `M${last.x} ${last.y}`;
  for (const [index, point] of rest.entries()) {
    const lead = index === rest.length - 1 ? 0.3 : 0.5;
    const bend = last.y + (point.y - last.y) * lead;
    path += `C${last.x} ${bend} ${point.x} ${bend} ${point.x} ${point.y}`;
    last = point;
  }
  return path;
}

function Counts({ tally }: { tally: Tally | undefined }): VNode | null {
  if (!tally) return null;
  return (
    <span class="counts">
      {tally.faults > 0 && (
        <span class="badge" data-tone="bad" title={count(tally.faults, 'fault')}>
          {compact(tally.faults)} ✕
        </span>
      )}
      <span class="badge" title={count(tally.runs, 'run')}>
        {compact(tally.runs)}
      </span>
    </span>
  );
}

interface DiagramProps {
  diagram: FlowDiagram;
  selected: string;
  onSelect(node: FlowNode): void;
}

export function Diagram({ diagram: { root, tallies }, selected, onSelect }: DiagramProps): VNode {
  const { width, height, boxes, arrows } = useMemo(() => picture(root), [JSON.stringify(root)]);
  const canvas = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(width);
  const [fits, setFits] = useState(true);
  const zoom = fits ? Math.min(1, Math.max(SMALLEST_ZOOM, room / width)) : 1;
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width ?? width));
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    canvas.current?.scrollTo({ left: (boxes[0]?.x ?? 0) * zoom - room / 2 });
  }, [zoom, room]);
  return (
    <div class="card canvas" ref={canvas}>
      {width > room && (
        <button type="button" class="small zoom" onClick={() => setFits(!fits)}>
          {fits ? 'Actual size' : 'Fit'}
        </button>
      )}
      <div class="picture" style={{ width: `${width}px`, height: `${height}px`, zoom: String(zoom) }}>
        <svg width={width} height={height} aria-hidden="true">
          <marker id="head" viewBox="0 0 8 8" refX="4" refY="8" markerWidth="5" markerHeight="5">
            <path d="M0 0h8L4 8z" />
          </marker>
          {arrows.map((arrow, index) => (
            <path key={index} class="arrow" data-aside={arrow.aside} d={pathOf(arrow)} marker-end="url(#head)" />
          ))}
          {arrows.map(
            ({ label, labelAt }, index) =>
              label && (
                <text key={index} {...labelAt}>
                  {label}
                </text>
              ),
          )}
        </svg>
        {boxes.map(({ node, x, y }) => (
          <button
            key={node.address}
            type="button"
            class="box"
            data-family={node === boxes[0]?.node ? 'entry' : familyOf(node.element)}
            aria-pressed={node.address === selected}
            onClick={() => onSelect(node)}
            style={{
              left: `${x - BOX.width / 2}px`,
              top: `${y - BOX.height / 2}px`,
              width: `${BOX.width}px`,
              height: `${BOX.height}px`,
            }}
          >
            <strong>{node.element}</strong>
            <Counts tally={tallies[node.address]} />
            {node.detail && <small>{node.detail}</small>}
          </button>
        ))}
      </div>
    </div>
  );
}
