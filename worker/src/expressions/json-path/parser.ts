import { compileRegex, type JavaRegex, RegexError } from '../../java/index.ts';
import { FUNCTIONS } from './functions.ts';
import { matchesRegex, OPERATORS } from './operators.ts';
import type { Scanner } from './scanner.ts';
import {
  computed,
  filter,
  items,
  member,
  members,
  type Operand,
  type Predicate,
  type Reader,
  readerOf,
  type Step,
  scan,
  slice,
  WILDCARD,
} from './steps.ts';

/** What a name after a dot may hold depends on what can follow the path. */
export const NAME_IN_PATH = /[^.[(\s]+/y;
const NAME_IN_FILTER = /[^.[\]()\s<>=!~&|,]+/y;

const INDEX = /-?\d+/y;
const SLICE = /(-?\d+)?\s*:\s*(-?\d+)?/y;
const OPERATOR = /[=!<>~]+|[a-z]+/iy;
const REGEX = /\/((?:[^/\\]|\\.)*)\/([dimsuxU]*)/sy;

/** Reads steps for as long as there are any. */
export function parseSteps(scanner: Scanner, name: RegExp): Step[] {
  let steps: Step[] = [];
  let beginsWithScan = false;
  for (;;) {
    const start = scanner.at;
    const call = scanner.match(/\.(\w+)\(/y)?.[1];
    if (call !== undefined) {
      const step = parseCall(scanner, call, start + 1);
      steps = beginsWithScan ? [collect(steps, call), step] : [...steps, step];
      beginsWithScan = false;
    } else if (scanner.match(/\.\./y)) {
      beginsWithScan ||= steps.length === 0;
      steps.push(scan(parseStep(scanner, name)));
    } else if (scanner.match(/\.|(?=\[)/y)) {
      steps.push(parseStep(scanner, name));
    } else {
      return steps;
    }
  }
}

/** A function after `$..` works on all matches at once. `length()` counts what they hold, as in `$..book.length()`. */
function collect(steps: Step[], call: string): Step {
  const { read } = readerOf(steps);
  if (call !== 'length' && call !== 'size') return computed(read);
  return computed((current, root) => [read(current, root) ?? []].flat(2));
}

function parseStep(scanner: Scanner, name: RegExp): Step {
  if (scanner.match(/\*/y)) return WILDCARD;
  if (scanner.match(/\[/y)) {
    const step = parseBracket(scanner);
    scanner.expect(']');
    return step;
  }
  const key = scanner.match(name)?.[0];
  if (key === undefined) throw scanner.expected('a name');
  return member(key);
}

function parseBracket(scanner: Scanner): Step {
  if (scanner.take('*')) return WILDCARD;
  if (scanner.take('?')) {
    scanner.expect('(');
    return filter(parseParenthesized(scanner));
  }
  const bounds = scanner.match(SLICE);
  if (bounds) return slice(Number(bounds[1] ?? 0), Number(bounds[2] ?? Infinity));

  const key = scanner.string();
  if (key !== undefined) {
    const keys = withFurther(scanner, key, 'a name in quotes', () => scanner.string());
    return keys.length === 1 ? member(key) : members(keys);
  }
  const index = scanner.match(INDEX)?.[0];
  if (index === undefined) throw scanner.expected('an index, a slice, a name in quotes, * or a filter');
  return items(withFurther(scanner, index, 'an index', () => scanner.token(INDEX)?.[0]).map(Number));
}

function withFurther(scanner: Scanner, first: string, what: string, read: () => string | undefined): string[] {
  const all = [first];
  while (scanner.take(',')) {
    const next = read();
    if (next === undefined) throw scanner.expected(what);
    all.push(next);
  }
  return all;
}

function parseCall(scanner: Scanner, name: string, at: number): Step {
  const apply = FUNCTIONS.get(name);
  if (!apply) throw scanner.invalid(`there is no function ${name}()`, at);
  const args = scanner.list(')', () => parseOperand(scanner));
  return computed((value, root) =>
    apply(
      value,
      args.map((arg) => arg(value, root)).filter((arg) => arg !== undefined),
    ),
  );
}

/** Reads a condition, from after its `(`. */
function parseParenthesized(scanner: Scanner): Predicate {
  const options: Predicate[] = [];
  do options.push(parseConjunction(scanner));
  while (scanner.take('||'));
  scanner.expect(')');
  return (current, root) => options.some((option) => option(current, root));
}

function parseConjunction(scanner: Scanner): Predicate {
  const parts: Predicate[] = [];
  do parts.push(parseCondition(scanner));
  while (scanner.take('&&'));
  return (current, root) => parts.every((part) => part(current, root));
}

function parseCondition(scanner: Scanner): Predicate {
  return scanner.nested(() => {
    if (scanner.take('(')) return parseParenthesized(scanner);
    if (!scanner.take('!')) return parseComparison(scanner);
    const inner = parseCondition(scanner);
    return (current, root) => !inner(current, root);
  });
}

function parseComparison(scanner: Scanner): Predicate {
  const leading = parseRegex(scanner);
  if (leading) {
    scanner.expect('=~');
    return regexTest(parseOperand(scanner), leading);
  }

  const path = parsePath(scanner);
  const left = path?.read ?? parseOperand(scanner);
  const symbol = scanner.token(OPERATOR)?.[0];
  if (symbol === undefined) {
    if (!path) throw scanner.expected('an operator');
    return existenceTest(path);
  }
  if (symbol === '=~') {
    const regex = parseRegex(scanner);
    if (!regex) throw scanner.expected('a regular expression between slashes');
    return regexTest(left, regex);
  }
  const operator = OPERATORS.get(symbol.toLowerCase());
  if (!operator) throw scanner.invalid(`there is no operator '${symbol}'`, scanner.at - symbol.length);
  const right = parseOperand(scanner);
  return (current, root) => operator(left(current, root), right(current, root));
}

function existenceTest({ definite, read }: Reader): Predicate {
  return (current, root) => {
    const value = read(current, root);
    return definite ? value !== undefined : Array.isArray(value) && value.length > 0;
  };
}

function regexTest(operand: Operand, regex: JavaRegex): Predicate {
  return (current, root) => matchesRegex(operand(current, root), regex);
}

function parseRegex(scanner: Scanner): JavaRegex | undefined {
  const found = scanner.token(REGEX);
  if (!found) return undefined;
  const [, pattern = '', flags] = found;
  try {
    return compileRegex(flags ? `(?${flags})${pattern}` : pattern, scanner.regexOptions);
  } catch (error) {
    throw error instanceof RegexError ? scanner.invalid(error.message, found.index) : error;
  }
}

function parseOperand(scanner: Scanner): Operand {
  const path = parsePath(scanner);
  if (path) return path.read;
  const value = scanner.literal();
  return () => value;
}

function parsePath(scanner: Scanner): Reader | undefined {
  const origin = scanner.token(/[$@]/y)?.[0];
  if (origin === undefined) return undefined;
  const reader = readerOf(parseSteps(scanner, NAME_IN_FILTER));
  return origin === '@' ? reader : { ...reader, read: (_current, root) => reader.read(root, root) };
}
