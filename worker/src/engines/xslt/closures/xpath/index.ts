/** The expressions in a stylesheet's attributes. */

import type { XmlNode } from '@ganglion/shared/xml';
import { type Expression, Run } from '../../../../expressions/xpath/extension.ts';
import type { Context, Select } from '../context.ts';
import { type Scope, Unsupported } from '../scope.ts';
import { type Typed, TypedCompiler } from './compiler.ts';
import { StylesheetParser } from './parser.ts';
import { joined, type Value } from './values.ts';

export function parse(source: string): Expression {
  return new StylesheetParser(source).parse();
}

const currentNode = (context: Context): XmlNode => context.node;

export function runOf(context: Context): Run<Context> {
  return new Run(context, currentNode);
}

function inContext<T>(evaluate: Typed<T>): Select<T> {
  return (context) => evaluate(context.node, runOf(context), context.position, context.size);
}

export function compileValue(source: string, scope: Scope): Select<Value> {
  return inContext(new TypedCompiler(scope).typed(parse(source)));
}

export function compileTest(source: string, scope: Scope): Select<boolean> {
  return inContext(new TypedCompiler(scope).boolean(parse(source)));
}

export function isDouble(source: string, scope: Scope): boolean {
  return new TypedCompiler(scope).isDouble(parse(source));
}

/** Without a separator, a 1.0 stylesheet takes the first node, and a later one all of them. */
export function compileText(source: string, scope: Scope, separator?: Select<string>): Select<string> {
  if (scope.isVersion1 && !separator) return inContext(new TypedCompiler(scope).text(parse(source)));
  const value = compileValue(source, scope);
  return (context) => joined(value(context), separator?.(context) ?? ' ');
}

const TEMPLATE_PART = /\{\{|\}\}|\{((?:[^'"}]|'[^']*'|"[^"]*")*)\}|[^{}]+|[{}]/g;

/** An attribute value template: text with `{expressions}` in it. */
export function compileTemplate(template: string, scope: Scope): Select<string> {
  const parts = [...template.matchAll(TEMPLATE_PART)].map(([written, expression]): Select<string> => {
    if (expression !== undefined) return compileText(expression, scope);
    if (written === '{' || written === '}') throw new Unsupported('a lone brace');
    const text = written.replace(/^([{}])\1$/, '$1');
    return () => text;
  });
  const [first = () => '', ...rest] = parts;
  return rest.reduce((before, part) => (context) => before(context) + part(context), first);
}
