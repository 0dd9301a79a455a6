/** Looking around in a parsed script. */

import type { AnyNode, Node } from 'acorn';
import type { XmlSyntax } from './parser.ts';

export type Syntax = AnyNode | XmlSyntax;

function isSyntax(value: unknown): value is Syntax {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}

/** In source order. The key of a shorthand property is left out, because its value covers the same text. */
export function childrenOf(node: Node): Syntax[] {
  if (isSyntax(node) && node.type === 'Property' && node.shorthand) return [node.value];
  return Object.values(node)
    .flat()
    .filter(isSyntax)
    .sort((a, b) => a.start - b.start);
}

export function allNodes(root: Syntax): Syntax[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

export function unwrapped(node: Syntax): Syntax {
  return node.type === 'ParenthesizedExpression' ? unwrapped(node.expression) : node;
}

/** The `b` of `a.b`. */
export function memberName(node: Syntax): string | undefined {
  return node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier'
    ? node.property.name
    : undefined;
}

/** The `b` of `a.b()`. */
export function methodName(node: Syntax): string | undefined {
  return node.type === 'CallExpression' ? memberName(node.callee) : undefined;
}

/** `a.b.c` as text, if the expression is nothing more than that. */
export function dottedName(node: Syntax): string | undefined {
  if (node.type === 'Identifier') return node.name;
  const last = memberName(node);
  const first = last !== undefined && node.type === 'MemberExpression' ? dottedName(node.object) : undefined;
  return first && `${first}.${last}`;
}

/**
 * A test for expressions that are sure to hold a result of one of `methods`: the call itself,
 * or a variable that is given nothing else anywhere in `nodes`.
 */
export function resultsOf(nodes: readonly Syntax[], methods: readonly string[]): (node: Syntax) => boolean {
  const isCall = (node: Syntax): boolean => methods.includes(methodName(unwrapped(node)) ?? '');
  const variables = new Map<string, boolean>();
  const assign = (target: Syntax, isResult: boolean): void => {
    if (target.type === 'Identifier') variables.set(target.name, isResult && variables.get(target.name) !== false);
  };
  for (const node of nodes) {
    if (node.type === 'VariableDeclarator' && node.init) assign(node.id, isCall(node.init));
    else if (node.type === 'AssignmentExpression') assign(node.left, node.operator === '=' && isCall(node.right));
    else if ('params' in node) for (const parameter of node.params) assign(parameter, false);
  }
  return (node) => (node.type === 'Identifier' ? variables.get(node.name) === true : isCall(node));
}
