import type { Diagnostic } from '@ganglion/shared/config';
import type { Outline } from '../compiler.ts';
import { silentHandlers, silentPaths } from './answers.ts';
import { FlowGraph } from './graph.ts';
import { stalledJoins } from './joins.ts';

/** Warnings about flows that compile and run, but hardly do what was meant. Where it cannot tell, it says nothing. */
export function findTraps(outline: Outline): Diagnostic[] {
  const graph = new FlowGraph(outline);
  const traps = [...silentPaths(graph), ...silentHandlers(graph), ...stalledJoins(graph)];
  const once = new Map(traps.map((trap) => [trap.at, trap]));
  return [...once.values()].map(({ at, code, text }) => ({
    severity: 'warning',
    ...graph.locate(at),
    code,
    message: `<${at.local}>: ${text}`,
  }));
}
