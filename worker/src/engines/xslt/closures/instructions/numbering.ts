/** `xsl:number`. */

import type { XmlNode } from '@ganglion/shared/xml';
import { indexIn } from '../../../../expressions/xpath/extension.ts';
import { EngineError } from '../../../sources.ts';
import type { Context, Instruction, Select } from '../context.ts';
import { listFormatter } from '../numerals.ts';
import { compileMatcher, type Matcher } from '../patterns.ts';
import { type Scope, Unsupported } from '../scope.ts';
import { compileValue } from '../xpath/index.ts';
import { atomsOf, numberOf, stringOf } from '../xpath/values.ts';

export function numbering(scope: Scope): Instruction {
  const written = scope.attributes('value', 'count', 'from', 'level', 'format');
  const format = listFormatter(written.format ?? '1');
  const numbers = written.value === undefined ? compilePlaces(written, scope) : compileGiven(written.value, scope);
  return (context, output) => output.text(format(numbers(context)));
}

function compileGiven(source: string, scope: Scope): Select<number[]> {
  const value = compileValue(source, scope);
  return (context) => {
    const atoms = atomsOf(value(context));
    return (scope.isVersion1 ? [atoms[0]] : atoms).map((atom) => {
      const number = Math.round(numberOf(atom));
      if (Number.isFinite(number) && number >= 0) return number;
      if (scope.isVersion1) return Number.NaN;
      throw new EngineError(`XTDE0980: xsl:number cannot show "${stringOf(atom)}"`);
    });
  };
}

function compilePlaces(written: { count?: string; from?: string; level?: string }, scope: Scope): Select<number[]> {
  const { count, from, level = 'single' } = written;
  if (!['single', 'multiple', 'any'].includes(level)) throw new Unsupported(`the level "${level}"`);
  const counts: Matcher = count === undefined ? isLikeContextNode : compileMatcher(count, scope);
  const starts: Matcher = from === undefined ? () => false : compileMatcher(from, scope);
  const isRepeatable = !`${count}${from}`.includes('$');

  /** Counts backwards as far as a node that has been numbered, so that numbering a whole list is linear. */
  const placeOf = (node: XmlNode, context: Context): number => {
    const known = context.execution.once(written, () => new Map<XmlNode, number>());
    let place = 0;
    for (let at: XmlNode | undefined = node; at; at = level === 'any' ? previousNode(at) : previousSibling(at)) {
      if (counts(at, context)) {
        place += known.get(at) ?? 1;
        if (known.has(at)) break;
      }
      if (level === 'any' && starts(at, context)) break;
    }
    if (isRepeatable) known.set(node, place);
    return place;
  };

  if (level === 'any') return (context) => [placeOf(context.node, context)].filter((place) => place > 0);
  return (context) => {
    const places: number[] = [];
    for (let at: XmlNode | undefined = context.node; at; at = at.parent) {
      if (counts(at, context)) places.unshift(placeOf(at, context));
      if (starts(at, context) || (level === 'single' && places.length > 0)) break;
    }
    return places;
  };
}

function previousSibling(node: XmlNode): XmlNode | undefined {
  if (node.kind === 'attribute' || !node.parent) return undefined;
  return node.parent.children[indexIn(node.parent, node) - 1];
}

function previousNode(node: XmlNode): XmlNode | undefined {
  let last = previousSibling(node);
  while (last?.kind === 'element' && last.children.length > 0) last = last.children.at(-1);
  return last ?? node.parent;
}

function isLikeContextNode(node: XmlNode, { node: own }: Context): boolean {
  if (node.kind === 'instruction' && own.kind === 'instruction') return node.target === own.target;
  if ('local' in node && 'local' in own && (node.local !== own.local || node.uri !== own.uri)) return false;
  return node.kind === own.kind;
}
