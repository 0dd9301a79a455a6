/** An upper bound on the work of a backtracking match, which tells on which texts a pattern needs no watchdog. */

import { areDisjoint, type CharSet, union } from './char-set.ts';
import type { RegexNode, RepeatNode } from './syntax.ts';

interface Cost {
  /** How often the node can hand over to what follows it. */
  readonly ways: number;
  /** The steps it takes to try all of them. */
  readonly steps: number;
}

type CostByLength = (length: number) => Cost;

const LONGEST_TEXT = 2 ** 30;

/** The longest texts that are sure to take at most `maxSteps`: for a whole match, and for a search. -1 if none is. */
export function safeLengths(root: RegexNode, maxSteps: number): { whole: number; search: number } {
  const cost = costOf(root, undefined);
  const attempt = (length: number): number => cost(length).steps + cost(length).ways;
  return {
    whole: longest((length) => attempt(length) <= maxSteps),
    search: longest((length) => attempt(length) * (length + 1) <= maxSteps),
  };
}

function longest(fits: (length: number) => boolean): number {
  let low = -1;
  for (let step = LONGEST_TEXT; step >= 1; step /= 2) if (fits(low + step)) low += step;
  return low;
}

/** `follower` holds the character that must come after the node, where that is known. */
function costOf(node: RegexNode, follower: CharSet | undefined): CostByLength {
  switch (node.kind) {
    case 'set':
    case 'anchor':
      return () => ({ ways: 1, steps: 1 });
    case 'reference':
      return (length) => ({ ways: 1, steps: length + 1 });
    case 'capture':
      return costOf(node.body, follower);
    case 'atomic':
    case 'look': {
      // A lookbehind runs backwards, so nothing is known about what follows its parts.
      if (node.kind === 'look' && node.behind && !isFixed(node.body)) return () => ({ ways: 1, steps: Infinity });
      const body = costOf(node.body, undefined);
      return (length) => ({ ways: 1, steps: body(length).steps });
    }
    case 'sequence':
      return sequenceCost(node.items, follower);
    case 'choice':
      return choiceCost(node.options, follower);
    case 'repeat':
      return repeatCost(node, follower);
  }
}

function sequenceCost(items: readonly RegexNode[], follower: CharSet | undefined): CostByLength {
  const costs = items.map((item, index) => {
    const next = items[index + 1];
    return costOf(item, next ? leader(next) : follower);
  });
  return (length) =>
    costs
      .map((cost) => cost(length))
      .reduce((sum, next) => ({ ways: sum.ways * next.ways, steps: sum.steps + sum.ways * next.steps }), {
        ways: 1,
        steps: 1,
      });
}

function choiceCost(options: readonly RegexNode[], follower: CharSet | undefined): CostByLength {
  const costs = options.map((option) => costOf(option, follower));
  const exclusive = areExclusive(options);
  return (length) =>
    costs
      .map((cost) => cost(length))
      .reduce((sum, next) => ({
        ways: exclusive ? Math.max(sum.ways, next.ways) : sum.ways + next.ways,
        steps: sum.steps + next.steps,
      }));
}

function repeatCost({ body, min, max }: RepeatNode, follower: CharSet | undefined): CostByLength {
  const start = leader(body);
  const bodyCost = costOf(body, start && follower && union([start, follower]));
  // In `\d+-`, only the longest run of digits can be followed by the dash.
  const stopsOnce = start !== undefined && follower !== undefined && areDisjoint(start, follower);
  return (length) => {
    const { ways, steps } = bodyCost(length);
    const rounds = Math.min(max, length + min);
    const paths = ways === 1 ? 1 : ways ** rounds;
    return { ways: paths * (stopsOnce ? 1 : rounds - min + 1), steps: paths * (rounds + 1) * (steps + 1) };
  };
}

function areExclusive(options: readonly RegexNode[]): boolean {
  const seen: CharSet[] = [];
  for (const option of options) {
    const start = leader(option);
    if (!start || (seen.length > 0 && !areDisjoint(start, union(seen)))) return false;
    seen.push(start);
  }
  return true;
}

/** The set that the first character of every match is in, where that is plain to see. */
function leader(node: RegexNode): CharSet | undefined {
  switch (node.kind) {
    case 'set':
      return node.set;
    case 'capture':
    case 'atomic':
      return leader(node.body);
    case 'sequence':
      return node.items[0] && leader(node.items[0]);
    case 'repeat':
      return node.min > 0 ? leader(node.body) : undefined;
    default:
      return undefined;
  }
}

function isFixed(node: RegexNode): boolean {
  if (node.kind === 'choice') return node.options.every(isFixed);
  return node.kind === 'sequence' ? node.items.every((item) => item.kind === 'set' || item.kind === 'anchor') : false;
}
