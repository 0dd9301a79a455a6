import { DEFAULT_LIMITS, type Limits } from '@ganglion/shared/config';
import { cloneJson, type JsonValue } from '@ganglion/shared/json';
import { NAME_IN_PATH, parseSteps } from './parser.ts';
import { Scanner } from './scanner.ts';
import { type JsonLocation, readerOf, type Step, selectAll } from './steps.ts';

export interface JsonPath {
  readonly source: string;
  /** It selects at most one value: it has no wildcard, filter, slice, union or `..`. */
  readonly definite: boolean;
  readonly isRoot: boolean;
  /** The value itself, not a copy, or undefined if it is missing. An indefinite path always gives an array. */
  read(root: JsonValue): JsonValue | undefined;
  /** Where the selected values are held. The root, a missing value and a function's result are held nowhere. */
  locate(root: JsonValue): JsonLocation[];
  /** Replaces each selected value in place, and returns the new root. What is missing is not created. */
  set(root: JsonValue, value: JsonValue): JsonValue;
  /** Deletes each selected value in place, and returns the new root: null if that is what the path selects. */
  remove(root: JsonValue): JsonValue;
}

/** Compiles a path in the Jayway dialect. The leading `$.` is optional. Throws a `JsonPathError`. */
export function compileJsonPath(source: string, { regexMs }: Limits = DEFAULT_LIMITS): JsonPath {
  const text = source.trim().replace(/(?<=[^.])\.$/, '');
  const scanner = new Scanner(/^(?:\$|@(?=[.[]|$))/.test(text) ? text : `$.${text}`, 1, { timeLimitMs: regexMs });
  const steps = parseSteps(scanner, NAME_IN_PATH);
  if (scanner.at < scanner.text.length) throw scanner.expected("'.' or '['");
  return pathOf(source, steps);
}

/** Splits a list of paths at the commas that stand outside brackets, parentheses and quotes. */
export function splitJsonPaths(list: string): string[] {
  const paths: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of list.matchAll(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\\.|[[\](),]/g)) {
    if (token === '[' || token === '(') depth++;
    else if (token === ']' || token === ')') depth--;
    else if (token === ',' && depth === 0) {
      paths.push(list.slice(start, index));
      start = index + 1;
    }
  }
  return [...paths, list.slice(start)].map((path) => path.trim());
}

function pathOf(source: string, steps: readonly Step[]): JsonPath {
  const { definite, read } = readerOf(steps);
  const isRoot = steps.length === 0;
  const locate = (root: JsonValue): JsonLocation[] =>
    selectAll(steps, root, root).flatMap((match) => match.location ?? []);

  return {
    source,
    definite,
    isRoot,
    read: (root) => read(root, root),
    locate,
    set(root, value) {
      // Each further place gets a copy, so that a later edit of one leaves the others alone.
      const edits = locate(root).map((location, index) => ({ location, copy: index > 0 ? cloneJson(value) : value }));
      for (const { location, copy } of edits) setAt(location, copy);
      return isRoot ? value : root;
    },
    remove(root) {
      removeAll(locate(root));
      return isRoot ? null : root;
    },
  };
}

export function valueAt({ container, key }: JsonLocation): JsonValue | undefined {
  return container instanceof Map ? container.get(String(key)) : container[Number(key)];
}

export function setAt({ container, key }: JsonLocation, value: JsonValue): void {
  if (container instanceof Map) container.set(String(key), value);
  else container[Number(key)] = value;
}

/** Each array is closed up once, at the end, since a removal moves the items after it. */
function removeAll(locations: readonly JsonLocation[]): void {
  const doomed = new Map<JsonValue[], Set<number>>();
  for (const { container, key } of locations) {
    if (container instanceof Map) container.delete(String(key));
    else doomed.set(container, (doomed.get(container) ?? new Set<number>()).add(Number(key)));
  }
  for (const [array, indexes] of doomed) {
    let length = 0;
    array.forEach((item, index) => {
      if (!indexes.has(index)) array[length++] = item;
    });
    array.length = length;
  }
}
