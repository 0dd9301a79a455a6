/** Reading and editing XQueryX, the XML form in which fontoxpath hands out a parsed query and takes it back. */

import {
  append,
  attributeOf,
  childElements,
  cloneNode,
  findChild,
  firstElement,
  replaceNode,
  setChildren,
  textOf,
  type XmlElement,
} from '@ganglion/shared/xml';
import fontoxpath, { type Language } from 'fontoxpath';
import { EngineError } from '../sources.ts';
import { Views } from './dom.ts';

export function parseQuery(source: string, language: Language): XmlElement {
  const { node } = fontoxpath.parseScript<ReturnType<Views['of']>>(
    source,
    { language, annotateAst: false },
    new Views().factory,
  );
  if (node.kind !== 'element') throw new EngineError('fontoxpath gave no syntax tree');
  return node;
}

/** The elements of that name, innermost first, so that rewriting one never hides another. */
export function findAll(within: XmlElement, local: string): XmlElement[] {
  return childElements(within).flatMap((child) => [
    ...findAll(child, local),
    ...(child.local === local ? [child] : []),
  ]);
}

export function bodyOf(query: XmlElement): XmlElement {
  const [body] = findAll(query, 'queryBody');
  const expression = body && firstElement(body);
  if (!expression) throw new EngineError('a library module has no expression to run');
  return expression;
}

/** The name in a variable reference or a function call. */
export function nameIn(expression: XmlElement): { prefix: string; local: string } {
  const name = firstElement(expression) ?? expression;
  return { prefix: attributeOf(name, 'prefix', name.uri) ?? '', local: textOf(name) };
}

export function argumentsOf(call: XmlElement): XmlElement[] {
  const list = findChild(call, 'arguments');
  return list ? childElements(list) : [];
}

/** Puts the XPath `template` where `old` is, with each `$_N` in it standing for `parts[N]`. */
export function rewrite(old: XmlElement, template: string, parts: readonly XmlElement[] = []): void {
  const query = parseQuery(template, fontoxpath.Language.XPATH_3_1_LANGUAGE);
  for (const reference of findAll(query, 'varRef')) {
    const part = parts[Number(/^_(\d+)$/.exec(nameIn(reference).local)?.[1])];
    if (part) replaceNode(reference, [cloneNode(part)]);
  }
  replaceNode(old, [bodyOf(query)]);
}

/** fontoxpath sorts by one key only, but stably: sorting by each key in turn, last first, comes to the same. */
export function splitOrderings(query: XmlElement): void {
  for (const clause of findAll(query, 'orderByClause')) {
    const keys = childElements(clause).filter(({ local }) => local === 'orderBySpec');
    setChildren(clause, []);
    const clauses = keys.reverse().map((key) => {
      const single = cloneNode(clause);
      append(single, key);
      return single;
    });
    replaceNode(clause, clauses);
  }
}
