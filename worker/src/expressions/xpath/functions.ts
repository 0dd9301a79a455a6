/** XPath 1.0's functions, and the four that Jaxen adds. */

import { attributeOf, qualifiedName, textOf, XML_NAMESPACE, type XmlNode } from '@ganglion/shared/xml';
import { remembering } from '../remembering.ts';
import type { FocusPart, StaticType } from './analysis.ts';
import type { Call, Expression } from './ast.ts';
import { parseXPath } from './parser.ts';
import { type Compiler, converted, type Evaluate } from './runtime.ts';
import {
  languageOf,
  normalizeSpace,
  stringLength,
  substring,
  substringAfter,
  substringBefore,
  translator,
} from './strings.ts';
import { textToNumber, type XPathValue } from './values.ts';

/** The context node stands in for a first argument that is left out. */
type Build = <Env>(compiler: Compiler<Env>, first: Expression, ...rest: Expression[]) => Evaluate<Env>;

interface BuiltIn {
  readonly type: StaticType;
  readonly arity: readonly [min: number, max: number];
  /** What it reads of the focus, other than through its arguments. */
  readonly reads?: readonly FocusPart[];
  readonly build: Build;
}

const W3C_FUNCTIONS = 'http://www.w3.org/2005/xpath-functions';

/** Jaxen ignores a prefix that nothing declares, which is why `fn:concat` works. */
export function builtInFor({ prefix, local }: Call, namespaces: ReadonlyMap<string, string>): BuiltIn | undefined {
  const uri = prefix === '' ? undefined : namespaces.get(prefix);
  return uri === undefined || uri === W3C_FUNCTIONS ? BUILT_INS.get(local) : undefined;
}

function ofTexts(apply: (first: string, second: string) => XPathValue): Build {
  return (compiler, first, second) => {
    const [a, b] = [compiler.text(first), compiler.text(second)];
    return (node, run, position, size) => apply(a(node, run, position, size), b(node, run, position, size));
  };
}

function ofNumber(apply: (value: number) => number): BuiltIn {
  return { type: 'number', arity: [1, 1], build: (compiler, value) => converted(compiler.number(value), apply) };
}

function ofFirstNode(name: string, apply: (node: XmlNode) => string): BuiltIn {
  return {
    type: 'string',
    arity: [0, 1],
    build: (compiler, nodes) => converted(compiler.first(nodes, `${name}()`), (node) => (node ? apply(node) : '')),
  };
}

function changingCase(plain: (text: string) => string, localized: (text: string, language: string) => string): BuiltIn {
  return {
    type: 'string',
    arity: [1, 2],
    build: (compiler, text, locale?: Expression) =>
      locale
        ? ofTexts((value, name) => localized(value, languageOf(name)))(compiler, text, locale)
        : converted(compiler.text(text), plain),
  };
}

function localName(node: XmlNode): string {
  if (node.kind === 'instruction') return node.target;
  return 'local' in node ? node.local : '';
}

const concat: Build = (compiler, ...args) => {
  const parts = args.map((arg) => compiler.text(arg));
  return (node, run, position, size) => {
    let text = '';
    for (const part of parts) text += part(node, run, position, size);
    return text;
  };
};

const buildSubstring: Build = (compiler, source, from, count?: Expression) => {
  const [text, start, length] = [compiler.text(source), compiler.number(from), count && compiler.number(count)];
  return (...focus) => substring(text(...focus), start(...focus), length?.(...focus));
};

const translate: Build = (compiler, source, from, to) => {
  const text = compiler.text(source);
  if (from.kind === 'string' && to.kind === 'string') return converted(text, translator(from.value, to.value));
  const [fromText, toText] = [compiler.text(from), compiler.text(to)];
  return (...focus) => translator(fromText(...focus), toText(...focus))(text(...focus));
};

const lang: Build = (compiler, language) => {
  const wanted = compiler.text(language);
  return (node, run, position, size) => {
    for (let at: XmlNode | undefined = node ?? run.initialNode; at; at = at.parent) {
      const actual = at.kind === 'element' ? attributeOf(at, 'lang', XML_NAMESPACE) : undefined;
      if (actual === undefined) continue;
      return `${actual}-`.toLowerCase().startsWith(`${wanted(node, run, position, size)}-`.toLowerCase());
    }
    return false;
  };
};

const evaluate: Build = (compiler, argument) => {
  const text = compiler.text(argument);
  const compile = remembering((source) => compiler.value(parseXPath(source)));
  return (...focus) => compile(text(...focus))(...focus);
};

const sum = (nodes: XmlNode[]): number => nodes.reduce((total, node) => total + textToNumber(textOf(node)), 0);

const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries<BuiltIn>({
    last: { type: 'number', arity: [0, 0], reads: ['size'], build: () => (_node, _run, _position, size) => size },
    position: { type: 'number', arity: [0, 0], reads: ['position'], build: () => (_node, _run, position) => position },
    count: {
      type: 'number',
      arity: [1, 1],
      build: (c, nodes) => converted(c.nodes(nodes, 'count()'), (n) => n.length),
    },
    // Only a DTD can make an attribute an ID, and none is ever read.
    id: { type: 'nodes', arity: [1, 1], build: (c, ids) => converted(c.value(ids), () => []) },
    'local-name': ofFirstNode('local-name', localName),
    'namespace-uri': ofFirstNode('namespace-uri', (node) => ('uri' in node ? node.uri : '')),
    name: ofFirstNode('name', (node) => ('local' in node ? qualifiedName(node) : localName(node))),

    string: { type: 'string', arity: [0, 1], build: (c, value) => c.text(value) },
    concat: { type: 'string', arity: [2, Number.POSITIVE_INFINITY], build: concat },
    'starts-with': { type: 'boolean', arity: [2, 2], build: ofTexts((text, part) => text.startsWith(part)) },
    contains: { type: 'boolean', arity: [2, 2], build: ofTexts((text, part) => text.includes(part)) },
    'substring-before': { type: 'string', arity: [2, 2], build: ofTexts(substringBefore) },
    'substring-after': { type: 'string', arity: [2, 2], build: ofTexts(substringAfter) },
    substring: { type: 'string', arity: [2, 3], build: buildSubstring },
    'string-length': { type: 'number', arity: [0, 1], build: (c, text) => converted(c.text(text), stringLength) },
    'normalize-space': { type: 'string', arity: [0, 1], build: (c, text) => converted(c.text(text), normalizeSpace) },
    translate: { type: 'string', arity: [3, 3], build: translate },

    boolean: { type: 'boolean', arity: [1, 1], build: (c, value) => c.boolean(value) },
    not: { type: 'boolean', arity: [1, 1], build: (c, value) => converted(c.boolean(value), (holds) => !holds) },
    true: { type: 'boolean', arity: [0, 0], build: () => () => true },
    false: { type: 'boolean', arity: [0, 0], build: () => () => false },
    lang: { type: 'boolean', arity: [1, 1], reads: ['node'], build: lang },

    number: { type: 'number', arity: [0, 1], build: (c, value) => c.number(value) },
    sum: { type: 'number', arity: [1, 1], build: (c, nodes) => converted(c.nodes(nodes, 'sum()'), sum) },
    floor: ofNumber(Math.floor),
    ceiling: ofNumber(Math.ceil),
    round: ofNumber(Math.round),

    'ends-with': { type: 'boolean', arity: [2, 2], build: ofTexts((text, part) => text.endsWith(part)) },
    'upper-case': changingCase(
      (text) => text.toUpperCase(),
      (text, language) => text.toLocaleUpperCase(language),
    ),
    'lower-case': changingCase(
      (text) => text.toLowerCase(),
      (text, language) => text.toLocaleLowerCase(language),
    ),
    evaluate: { type: 'unknown', arity: [1, 1], reads: ['node', 'position', 'size'], build: evaluate },
  }),
);
