/**
 * Turns a parsed script into plain JavaScript that calls the run-time, `$rt`. Lines keep their numbers.
 *
 * XML values are proxies, so a selector needs only to become a key: `order..@id` is `order["..@id"]`,
 * and reading, assigning and deleting it then work by themselves.
 */

import type { AssignmentExpression, BinaryExpression, CallExpression, ForInStatement } from 'acorn';
import type { Analysis } from './analysis.ts';
import type { XmlLiteral, XmlSelector } from './parser.ts';
import { childrenOf, memberName, type Syntax, unwrapped } from './syntax.ts';

/** Holds the value of the last expression statement, which is an inline script's result. */
export const RESULT = '$result';

interface Position {
  readonly inFunction: boolean;
  /** Names mean children of `$node` first. */
  readonly inFilter: boolean;
  /** Wrapping a part of `a?.b.c()` would defeat its short circuit. */
  readonly inOptionalChain: boolean;
}

export function rewrite(text: string, program: Syntax, analysis: Analysis): string {
  return new Rewriter(text, analysis).emit(program, { inFunction: false, inFilter: false, inOptionalChain: false });
}

const quote = (text: string): string => JSON.stringify(text);
const countLines = (text: string): number => text.split('\n').length;

class Rewriter {
  constructor(
    private readonly text: string,
    private readonly analysis: Analysis,
  ) {}

  emit(node: Syntax, at: Position): string {
    const code = this.replacement(node, at);
    if (code === undefined) return this.withChildren(node, inside(node, at));
    // Every replacement ends in a bracket or a semicolon, before which line breaks do no harm.
    const lost = countLines(this.text.slice(node.start, node.end)) - countLines(code);
    const spaced = /[\w$]/.test(this.text[node.start - 1] ?? '') ? ` ${code}` : code;
    return lost > 0 ? spaced.slice(0, -1) + '\n'.repeat(lost) + spaced.slice(-1) : spaced;
  }

  /** The node's own text, with each child as `override` or else `emit` gives it. */
  private withChildren(node: Syntax, at: Position, override?: (child: Syntax) => string | undefined): string {
    let code = '';
    let from = node.start;
    for (const child of childrenOf(node)) {
      const childAt = isLabel(child, node) ? { ...at, inFilter: false } : at;
      code += this.text.slice(from, child.start) + (override?.(child) ?? this.emit(child, childAt));
      from = child.end;
    }
    return code + this.text.slice(from, node.end);
  }

  private replacement(node: Syntax, at: Position): string | undefined {
    const { usesE4x } = this.analysis;
    switch (node.type) {
      case 'ExpressionStatement':
        return at.inFunction ? undefined : `${RESULT} = (${this.emit(node.expression, at)});`;
      case 'ForInStatement':
        return 'each' in node ? this.forEach(node, at) : undefined;
      case 'CallExpression':
        return this.call(node, at);
      case 'MemberExpression': {
        const property = unwrapped(node.property);
        if (property.type !== 'XmlSelector' || this.isBracketed(node)) return undefined;
        return `${this.emit(node.object, at)}[${this.key(property, at)}]`;
      }
      case 'XmlSelector':
        return `$node[${this.key(node, at)}]`;
      case 'XmlFilter':
        return `$rt.filter(${this.emit(node.list, at)}, ($node) => (${this.emit(node.test, { ...at, inFilter: true })}))`;
      case 'XmlLiteral':
        return this.literal(node, at);
      case 'XmlDefaultNamespace':
        return `$rt.setDefaultNamespace((${this.emit(node.namespace, at)}));`;
      case 'Identifier':
        return at.inFilter && node.name !== 'undefined' ? `$rt.lookUp($node, ${nameAndValue(node.name)})` : undefined;
      case 'BinaryExpression':
        return usesE4x ? this.binary(node, at) : undefined;
      case 'AssignmentExpression':
        return usesE4x && node.operator === '+=' && mayBeXml(node.right) ? this.addAssign(node, at) : undefined;
      case 'UnaryExpression': {
        if (!usesE4x || node.operator !== 'typeof') return undefined;
        const operand = unwrapped(node.argument);
        const isVariable = operand.type === 'Identifier' && !at.inFilter;
        return `$rt.typeOf(${isVariable ? ifDeclared(operand.name) : this.emit(node.argument, at)})`;
      }
      default:
        return undefined;
    }
  }

  /** `a[@b]` has a selector as its index, which `a.@b` has as its name. */
  private isBracketed(node: Syntax & { type: 'MemberExpression' }): boolean {
    return node.end !== node.property.end;
  }

  private key({ descendants, attribute, namespace, name }: XmlSelector, at: Position): string {
    const axis = (descendants ? '..' : '') + (attribute ? '@' : '');
    if (typeof name === 'string' && typeof namespace !== 'object') {
      return quote(axis + (namespace ? '*::' : '') + name);
    }
    const local = typeof name === 'string' ? quote(name) : `(${this.emit(name, at)})`;
    if (namespace === undefined) return `${quote(axis)} + ${local}`;
    const qualifier = namespace === '*' ? '"*"' : this.emit(namespace, { ...at, inFilter: false });
    return `${quote(axis)} + $rt.qualify(${qualifier}, ${local})`;
  }

  private literal({ markup, kinds, holes }: XmlLiteral, at: Position): string {
    const parts = markup.map((text, index) => {
      const hole = holes[index];
      const piece = quote(text) + '\n'.repeat(countLines(text) - 1);
      return hole ? `${piece}, (${this.emit(hole, at)})` : piece;
    });
    return `$rt.literal(${quote(kinds.map((kind) => kind[0]).join(''))}, ${parts.join(', ')})`;
  }

  private forEach({ left, right, body }: ForInStatement, at: Position): string {
    const gap = '\n'.repeat(countLines(this.text.slice(right.end, body.start)) - 1);
    return `for (${this.emit(left, at)} of $rt.values((${this.emit(right, at)}))) {${gap}${this.emit(body, at)}}`;
  }

  /** `order.name` is a child and `order.name()` a method, so a call must get past the proxy. */
  private call(node: CallExpression, at: Position): string | undefined {
    const { callee } = node;
    if (at.inFilter && callee.type === 'Identifier') {
      const method = `$rt.lookUpFunction($node, ${nameAndValue(callee.name)})`;
      return this.withChildren(node, at, (child) => (child === callee ? method : undefined));
    }
    const name = memberName(callee);
    if (name === undefined || callee.type !== 'MemberExpression' || at.inOptionalChain) return undefined;
    const { object } = callee;
    const wrapper = object.type === 'Super' ? undefined : this.receiverWrapper(object, name);
    if (wrapper === undefined) return undefined;
    const receiver = `$rt.${wrapper}(${this.emit(object, at)})${this.text.slice(object.end, callee.end)}`;
    return this.withChildren(node, at, (child) => (child === callee ? receiver : undefined));
  }

  private receiverWrapper(object: Syntax, method: string): string | undefined {
    const { isJavaString, usesE4x } = this.analysis;
    if (method === 'length' || ((method === 'split' || method === 'replace') && isJavaString(object))) return 'asJava';
    const isPlain = object.type === 'Identifier' && ['mc', 'Math', 'JSON'].includes(object.name);
    return usesE4x && !isPlain ? 'methodsOf' : undefined;
  }

  private binary({ operator, left, right }: BinaryExpression, at: Position): string | undefined {
    const operands = (): string => {
      const gap = '\n'.repeat(countLines(this.text.slice(left.end, right.start)) - 1);
      return `(${this.emit(left, at)},${gap} ${this.emit(right, at)})`;
    };
    if (operator === '+') return mayBeXml(left) && mayBeXml(right) ? `$rt.add${operands()}` : undefined;
    if (operator !== '==' && operator !== '!=') return undefined;
    if (!mayBeXml(left) && !mayBeXml(right)) return undefined;
    return `${operator === '!=' ? '!' : ''}$rt.equal${operands()}`;
  }

  private addAssign({ left, right }: AssignmentExpression, at: Position): string | undefined {
    const target = unwrapped(left);
    const value = this.emit(right, at);
    if (target.type === 'Identifier') return `${target.name} = $rt.add(${target.name}, ${value})`;
    if (target.type !== 'MemberExpression' || target.object.type === 'Super') return undefined;
    const property = unwrapped(target.property);
    if (property.type === 'PrivateIdentifier') return undefined;
    const name = memberName(target);
    let key = name === undefined ? undefined : quote(name);
    key ??= property.type === 'XmlSelector' ? this.key(property, at) : `(${this.emit(property, at)})`;
    return `$rt.addTo(${this.emit(target.object, at)}, ${key})(${value})`;
  }
}

function inside(node: Syntax, at: Position): Position {
  if (node.type === 'ChainExpression') return { ...at, inOptionalChain: true };
  const isFunction = 'params' in node || node.type === 'StaticBlock';
  return isFunction ? { inFunction: true, inFilter: false, inOptionalChain: false } : at;
}

/** Whether an identifier here is anything but the reading of a variable. */
function isLabel(child: Syntax, parent: Syntax): boolean {
  if (child.type !== 'Identifier') return false;
  if (parent.type === 'MemberExpression') return child === parent.property && !parent.computed;
  if (parent.type === 'Property') return parent.shorthand || (child === parent.key && !parent.computed);
  if (parent.type === 'AssignmentExpression') return child === parent.left;
  return parent.type === 'UpdateExpression' || (parent.type === 'NewExpression' && child === parent.callee);
}

function mayBeXml(expression: Syntax): boolean {
  const node = unwrapped(expression);
  if (node.type === 'BinaryExpression') return node.operator === '+' && mayBeXml(node.left) && mayBeXml(node.right);
  return !['Literal', 'TemplateLiteral', 'UnaryExpression', 'UpdateExpression'].includes(node.type);
}

function ifDeclared(name: string): string {
  return `typeof ${name} === "undefined" ? undefined : ${name}`;
}

function nameAndValue(name: string): string {
  return `${quote(name)}, ${ifDeclared(name)}`;
}
