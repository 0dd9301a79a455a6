import type { JsonObject, JsonValue } from '@ganglion/shared/json';

/** Where a value is held. */
export type JsonLocation =
  { readonly container: JsonObject; readonly key: string } | { readonly container: JsonValue[]; readonly key: number };

/** A selected value. The root and computed values are held nowhere. */
export interface Match {
  readonly value: JsonValue;
  readonly location?: JsonLocation;
}

/** Evaluates to a value, or to undefined if it is missing. `current` is `@`, and `root` is `$`. */
export type Operand = (current: JsonValue, root: JsonValue) => JsonValue | undefined;
export type Predicate = (current: JsonValue, root: JsonValue) => boolean;

export interface Step {
  /** Adds what the step selects from `from` to `found`. */
  select(from: Match, root: JsonValue, found: Match[]): void;
  /** Only on a step that selects at most one value: a shortcut to that value. */
  readonly get?: Operand;
  /** Where the step acts differently after `..`, which visits every level by itself. */
  readonly scanning?: Step;
  /** Where the step reads differently at the end of a path. */
  readonly final?: Step;
}

export function selectAll(steps: readonly Step[], start: JsonValue, root: JsonValue): Match[] {
  let matches: Match[] = [{ value: start }];
  for (const step of steps) {
    const found: Match[] = [];
    for (const match of matches) step.select(match, root, found);
    matches = found;
  }
  return matches;
}

export function computed(get: Operand): Step {
  return {
    get,
    select(from, root, found) {
      const value = get(from.value, root);
      if (value !== undefined) found.push({ value });
    },
  };
}

export function member(key: string): Step {
  return {
    get: (value) => (value instanceof Map ? value.get(key) : undefined),
    select: ({ value }, _root, found) => addMember(value, key, found),
  };
}

/** `['a','b']`. At the end of a path it reads as one object with those keys. */
export function members(keys: readonly string[]): Step {
  const pick = (value: JsonValue): JsonObject | undefined => {
    if (!(value instanceof Map)) return undefined;
    const picked: JsonObject = new Map();
    for (const key of keys) if (value.has(key)) picked.set(key, value.get(key) ?? null);
    return picked;
  };
  const pickAll = (value: JsonValue): JsonObject | undefined =>
    value instanceof Map && keys.every((key) => value.has(key)) ? pick(value) : undefined;
  return {
    select({ value }, _root, found) {
      for (const key of keys) addMember(value, key, found);
    },
    final: { ...computed(pick), scanning: computed(pickAll) },
  };
}

/** A negative index counts from the end. */
export function items(indexes: readonly number[]): Step {
  const select: Step['select'] = ({ value }, _root, found) => {
    if (!Array.isArray(value)) return;
    for (const index of indexes) addItem(value, index < 0 ? value.length + index : index, found);
  };
  const [only] = indexes;
  if (only === undefined || indexes.length > 1) return { select };
  return { select, get: (value) => (Array.isArray(value) ? value.at(only) : undefined) };
}

export function slice(start: number, end: number): Step {
  return {
    select({ value }, _root, found) {
      if (!Array.isArray(value)) return;
      const clamp = (index: number): number =>
        index < 0 ? Math.max(value.length + index, 0) : Math.min(index, value.length);
      for (let index = clamp(start); index < clamp(end); index++) addItem(value, index, found);
    },
  };
}

export const WILDCARD: Step = { select: ({ value }, _root, found) => addChildren(value, found) };

/** Tests the items of an array, but an object as a whole. */
export function filter(test: Predicate): Step {
  const selectIf = (accepts: (item: JsonValue) => boolean): Step['select'] => {
    return (from, root, found) => {
      const { value } = from;
      if (value instanceof Map && test(value, root)) found.push(from);
      if (!Array.isArray(value)) return;
      value.forEach((item, index) => {
        if (accepts(item) && test(item, root)) addItem(value, index, found);
      });
    };
  };
  // A scan comes to each object by itself, and must not find it twice.
  return { select: selectIf(() => true), scanning: { select: selectIf((item) => !(item instanceof Map)) } };
}

/** `..`: applies a step at every level, outer levels first. */
export function scan(step: Step): Step {
  const inner = step.scanning ?? step;
  const select: Step['select'] = (from, root, found) => {
    inner.select(from, root, found);
    const children: Match[] = [];
    addChildren(from.value, children);
    for (const child of children) {
      if (child.value instanceof Map || Array.isArray(child.value)) select(child, root, found);
    }
  };
  return step.final ? { select, final: scan(step.final) } : { select };
}

function addChildren(value: JsonValue, found: Match[]): void {
  if (Array.isArray(value)) for (const index of value.keys()) addItem(value, index, found);
  else if (value instanceof Map) for (const key of value.keys()) addMember(value, key, found);
}

function addMember(container: JsonValue, key: string, found: Match[]): void {
  if (!(container instanceof Map)) return;
  const value = container.get(key);
  if (value !== undefined) found.push({ value, location: { container, key } });
}

function addItem(container: JsonValue[], key: number, found: Match[]): void {
  const value = container[key];
  if (value !== undefined) found.push({ value, location: { container, key } });
}

export interface Reader {
  readonly definite: boolean;
  readonly read: Operand;
}

/** Steps that each select at most one value read as that value. Any others read as an array. */
export function readerOf(path: readonly Step[]): Reader {
  const steps = path.map((step, index) => (index === path.length - 1 && step.final) || step);
  const getters = steps.flatMap((step) => step.get ?? []);
  if (getters.length < steps.length) {
    return { definite: false, read: (start, root) => selectAll(steps, start, root).map((match) => match.value) };
  }
  return {
    definite: true,
    read(start, root) {
      let value: JsonValue | undefined = start;
      for (const get of getters) {
        value = get(value, root);
        if (value === undefined) break;
      }
      return value;
    },
  };
}
