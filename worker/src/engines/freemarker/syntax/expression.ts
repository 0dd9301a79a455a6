/** Compiles FreeMarker's expressions as it reads them, from the loosest operator to the tightest. */

import { BUILT_INS, hasContent, LOOP_BUILT_INS } from '../built-ins/index.ts';
import { type Arithmetic, calculate, numberOf, parseNumber } from '../decimal.ts';
import { FreeMarkerError, unsupported } from '../error.ts';
import {
  add,
  concatenate,
  lenient,
  member,
  type Operand,
  present,
  type Range,
  sequenceOf,
  slice,
} from '../operations.ts';
import type { Evaluate, Run } from '../run.ts';
import { asBoolean, asCallable, asNumber, asText, compare, equals, isMissing, Nodes, type Value } from '../values.ts';
import { IDENTIFIER, Scanner, snakeCase } from './scanner.ts';

type Parsed = Operand & { readonly range?: Range };
type Parse = (scanner: Scanner) => Parsed;
type Operation = (left: Evaluate, right: Evaluate, operator: string) => Evaluate;

const STRING = /r"[^"]*"|r'[^']*'|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;
const OPERAND_START = /(?!(?:as|in|using|lte?|gte?)\b)[\p{L}\d_$@"'([{]|-\d|\.\p{L}/uy;
const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  l: '<',
  g: '>',
  a: '&',
};

/** An expression that must have a value. */
export function parseExpression(scanner: Scanner): Evaluate {
  return present(or(scanner));
}

/** An argument, which may be missing. */
export function parseArgument(scanner: Scanner): Evaluate {
  const parameter = scanner.take(/\(?\s*\w+\s*\)?\s*-(?:>|&gt;)/y)?.match(/\w+/)?.[0];
  if (parameter === undefined) return or(scanner).evaluate;
  const body = parseExpression(scanner);
  return (run) =>
    ([item]) =>
      run.with(new Map([[parameter, item]]), () => body(run));
}

function level(next: Parse, operators: (scanner: Scanner) => RegExp, operation: Operation): Parse {
  return (scanner) => {
    let left = next(scanner);
    for (let operator = scanner.take(operators(scanner)); operator; operator = scanner.take(operators(scanner))) {
      const right = next(scanner);
      const evaluate = operation(present(left), present(right), operator);
      left = { evaluate, source: `${left.source} ${operator} ${right.source}` };
    }
    return left;
  };
}

const arithmetic: Operation = (a, b, operator) =>
  operator === '+'
    ? (run) => add(a(run), b(run), run)
    : (run) => calculate(operator as Arithmetic, asNumber(a(run)), asNumber(b(run)));

const ordering: Operation = (a, b, operator) => {
  const sign = /<|lt/.test(operator) ? -1 : 1;
  const orEqual = /[=e]$/.test(operator);
  return (run) => {
    const order = sign * compare(a(run), b(run));
    return order > 0 || (orEqual && order === 0);
  };
};

const product = level(unary, () => /[*%]|\/(?!>)/y, arithmetic);
const sum = level(product, () => /[+-]/y, arithmetic);
const relation = level(
  range,
  ({ inTag }) => (inTag ? /(?:<|&[lg]t;)=?|\\?[lg]te?\b/y : /(?:[<>]|&[lg]t;)=?|\\?[lg]te?\b/y),
  ordering,
);
const equality = level(
  relation,
  () => /==?|!=/y,
  (a, b, operator) => (run) => equals(a(run), b(run)) === (operator !== '!='),
);
const and = level(
  equality,
  () => /&amp;&amp;|&&?|\\and\b/y,
  (a, b) => (run) => asBoolean(a(run)) && asBoolean(b(run)),
);
const or = level(
  and,
  () => /\|\|?/y,
  (a, b) => (run) => asBoolean(a(run)) || asBoolean(b(run)),
);

function range(scanner: Scanner): Parsed {
  const start = sum(scanner);
  const kind = scanner.take(/\.\.[<!*]?/y);
  if (!kind) return start;
  const bounds = { from: present(start), kind, to: scanner.sees(OPERAND_START) ? present(sum(scanner)) : undefined };
  return { evaluate: (run) => sequenceOf(bounds, run), source: `${start.source}${kind}`, range: bounds };
}

function unary(scanner: Scanner): Parsed {
  const operator = scanner.take(/[!+-]/y);
  if (!operator) return postfix(scanner);
  const operand = unary(scanner);
  const read = present(operand);
  const zero = numberOf(0);
  const evaluate: Evaluate =
    operator === '!'
      ? (run) => !asBoolean(read(run))
      : (run) => calculate(operator as Arithmetic, zero, asNumber(read(run)));
  return { evaluate, source: operator + operand.source };
}

function postfix(scanner: Scanner): Parsed {
  const start = scanner.at;
  const sourceSoFar = (): string => scanner.text.slice(start, scanner.at).trim();
  const parenthesized = scanner.sees('(');
  let operand: Operand = { evaluate: primary(scanner), source: sourceSoFar(), parenthesized };
  for (let evaluate = suffix(scanner, operand); evaluate; evaluate = suffix(scanner, operand)) {
    operand = { evaluate, source: sourceSoFar() };
  }
  return operand;
}

const evaluateAll = (list: readonly Evaluate[], run: Run): Value[] => list.map((each) => each(run));

function suffix(scanner: Scanner, operand: Operand): Evaluate | undefined {
  const target = present(operand);
  const maybe = lenient(operand);
  const { nodeQuery } = scanner;
  switch (scanner.take(/\.(?!\.)|\?\??|!(?!=)|[[(]/y)) {
    case '.': {
      const key = scanner.take(/\*\*?|@\*/y) ?? scanner.name();
      return (run) => member(target(run), key, nodeQuery);
    }
    case '[': {
      const index = scanner.enclosed(']', () => or(scanner));
      const [bounds, key] = [index.range, present(index)];
      return bounds ? (run) => slice(target(run), bounds, run) : (run) => member(target(run), key(run), nodeQuery);
    }
    case '(': {
      const args = scanner.list(')', () => parseArgument(scanner));
      return (run) => asCallable(target(run))(evaluateAll(args, run));
    }
    case '??':
      return (run) => !isMissing(maybe(run));
    case '!':
      return withDefault(maybe, scanner.sees(OPERAND_START) ? or(scanner).evaluate : () => '');
    case '?':
      return builtIn(scanner, operand);
    default:
      return undefined;
  }
}

function withDefault(maybe: Evaluate, fallback: Evaluate): Evaluate {
  return (run) => {
    const value = maybe(run);
    return isMissing(value) || (value instanceof Nodes && value.nodes.length === 0) ? fallback(run) : value;
  };
}

function builtIn(scanner: Scanner, operand: Operand): Evaluate {
  const name = snakeCase(scanner.name());
  const args = builtInArguments(scanner, name);
  const [first = () => undefined, second = first] = args;
  const [target, maybe] = [present(operand), lenient(operand)];
  if (name === 'has_content') return (run) => hasContent(maybe(run));
  if (name === 'exists') return (run) => !isMissing(maybe(run));
  if (name === 'if_exists') return withDefault(maybe, () => '');
  if (name === 'default') return withDefault(maybe, first);
  if (name === 'then') return (run) => (asBoolean(target(run)) ? first : second)(run);
  if (name === 'switch') {
    return (run) => {
      const value = target(run);
      const index = args.findIndex((arg, at) => at % 2 === 0 && (at === args.length - 1 || equals(value, arg(run))));
      return (args[index < 0 ? -1 : index + 1] ?? args[index])?.(run);
    };
  }
  const ofLoop = LOOP_BUILT_INS.get(name);
  if (ofLoop) {
    return (run) => {
      const index = run.lookup(`${operand.source}_index`);
      if (isMissing(index)) throw new FreeMarkerError(`?${name} needs a loop variable, which ${operand.source} is not`);
      return ofLoop(index, run.lookup(`${operand.source}_has_next`), evaluateAll(args, run));
    };
  }
  const apply = BUILT_INS.get(name);
  if (!apply) throw unsupported(`the built-in ?${name}`);
  return (run) => apply(target(run), evaluateAll(args, run), run);
}

/** A format may also be written as a key, as in `?string["0.00"]` and `?date.iso`. */
function builtInArguments(scanner: Scanner, name: string): Evaluate[] {
  if (scanner.take('(')) return scanner.list(')', () => parseArgument(scanner));
  if (!/^(string|date|time|datetime)$/.test(name)) return [];
  if (scanner.take(/\[(?=\s*["'])/y)) return [scanner.enclosed(']', () => parseExpression(scanner))];
  const format = scanner.take(/\.(?:number|currency|percent|computer|iso|xs)\b/y)?.slice(1);
  return format ? [() => format] : [];
}

function primary(scanner: Scanner): Evaluate {
  if (scanner.take('(')) return scanner.enclosed(')', () => or(scanner)).evaluate;
  if (scanner.take('[')) {
    const items = scanner.list(']', () => parseExpression(scanner));
    return (run) => evaluateAll(items, run);
  }
  if (scanner.take('{')) {
    const entries = scanner.list('}', () => {
      const key = parseExpression(scanner);
      scanner.expect(':');
      return [key, parseExpression(scanner)] as const;
    });
    return (run) => new Map(entries.map(([key, value]) => [asText(key(run)), value(run)]));
  }
  const quoted = scanner.take(STRING);
  if (quoted) return quoted.startsWith('r') ? () => quoted.slice(2, -1) : stringLiteral(quoted.slice(1, -1), scanner);
  const digits = scanner.take(/\d+(?:\.\d+)?/y);
  if (digits) {
    const number = parseNumber(digits);
    return () => number;
  }
  if (scanner.take('.')) {
    const special = scanner.name();
    if (special !== 'now') throw unsupported(`the special variable .${special}`);
    return () => new Date();
  }
  if (!scanner.sees(IDENTIFIER)) scanner.fail('an expression');
  const name = scanner.name();
  return name === 'true' || name === 'false' ? () => name === 'true' : (run) => run.lookup(name);
}

function unescaped(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{1,4})|(.))/gs, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}

function stringLiteral(source: string, outer: Scanner): Evaluate {
  const text = unescaped(source);
  if (!source.includes('${')) return () => text;
  const scanner = new Scanner(text, outer.nodeQuery);
  const parts: Evaluate[] = [];
  while (scanner.at < text.length) {
    const literal = scanner.match(/(?:(?!\$\{).)+/sy)?.[0];
    if (literal === undefined) scanner.expect('${');
    parts.push(literal === undefined ? scanner.enclosed('}', () => parseExpression(scanner)) : () => literal);
  }
  return (run) => concatenate(evaluateAll(parts, run), run);
}
