import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { FlowNode, Lane } from '@ganglion/shared/console';

export const BOX = { width: 196, height: 52 };
const LABEL = { characterWidth: 6.5, height: 18, longest: 24 };

/** No message goes on past these. */
const ENDS = new Set(['respond', 'drop', 'loopback', 'throwError', 'endpoint']);
/** A message passes these only by one of their lanes. */
const ENCLOSING = new Set(['clone', 'iterate', 'scatter-gather', 'foreach', 'aggregate']);
/** Lanes that are taken apart from the way through, and do not lead back to it. */
const ASIDE = new Set(['outSequence', 'faultSequence', 'onError', 'on-fail']);

export interface Box extends Point {
  readonly node: FlowNode;
}

export interface Arrow {
  readonly points: readonly Point[];
  readonly label: string;
  readonly labelAt: Point;
  readonly aside: boolean;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** Where an arrow to the next node begins. */
interface Exit {
  readonly from: string;
  readonly label: string;
}

function canBePassedBy({ element, lanes }: FlowNode): boolean {
  const has = (label: string): boolean => lanes.some((lane) => lane.label === label);
  if (lanes.length === 0) return !ENDS.has(element);
  return !ENCLOSING.has(element) && !has('default') && !(has('then') && has('else'));
}

/** Turns a flow's tree into boxes and arrows, and places them from the top down. */
export function picture(root: FlowNode): Picture {
  const graph = new Graph({ multigraph: true }).setGraph({ nodesep: 24, ranksep: 36, marginx: 24, marginy: 24 });
  const nodes: FlowNode[] = [];

  const addLane = (from: string, { label, nodes: steps }: Lane): Exit[] => {
    const exits = steps.reduce((entries, node) => addNode(node, entries), [{ from, label }]);
    return ASIDE.has(label) ? [] : exits;
  };
  const addNode = (node: FlowNode, entries: readonly Exit[]): Exit[] => {
    const name = `node ${nodes.push(node) - 1}`;
    graph.setNode(name, { ...BOX });
    for (const { from, label } of entries) {
      const text = label.length > LABEL.longest ? `${label.slice(0, LABEL.longest)}…` : label;
      const room = text ? { width: text.length * LABEL.characterWidth, height: LABEL.height } : {};
      graph.setEdge(from, name, { ...room, text, labelpos: 'c' }, String(graph.edgeCount()));
    }
    const exits = node.lanes.flatMap((lane) => addLane(name, lane));
    return canBePassedBy(node) ? [...exits, { from: name, label: '' }] : exits;
  };
  addNode(root, []);
  // Lanes keep the order in which they were written.
  layout(graph, { disableOptimalOrderHeuristic: true });

  const { width, height } = graph.graph();
  const boxes = nodes.map((node, index): Box => ({ ...graph.node(`node ${index}`), node }));
  const arrows = graph.edges().map((edge): Arrow => {
    const { points, text, x, y } = graph.edge(edge);
    const [from, to] = [graph.node(edge.v), graph.node(edge.w)];
    return {
      points: [
        { x: from.x, y: from.y + BOX.height / 2 },
        ...points.slice(1, -1),
        { x: to.x, y: to.y - BOX.height / 2 },
      ],
      label: text,
      labelAt: { x, y },
      aside: ASIDE.has(text),
    };
  });
  return { width, height, boxes, arrows };
}
