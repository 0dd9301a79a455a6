/** The functions of `${…}` that work on their arguments alone. */

import { isJsonNumberText, JsonError, JsonNumber, type JsonValue, parseJson } from '@ganglion/shared/json';
import type { Site } from '../../compiler/index.ts';
import { compileDateTimePattern, compileRegex, parseDouble, parseLong, trim } from '../../java/index.ts';
import { base64Decode, base64Encode, percentEncode } from '../encodings.ts';
import { remembering } from '../remembering.ts';
import { jsonText } from '../values.ts';
import { fromDouble, fromInteger, isWhole, round } from './decimal.ts';
import { asBoolean, asNumber, EvaluationError, type Term, wrongType } from './term.ts';

export interface SynapseFunction {
  readonly arity: readonly [min: number, max: number];
  /** `name` is for errors. */
  build(args: readonly Term[], name: string, site: Site): Term;
}

/** The values of one call's arguments, each read as the type that the function needs. */
class Arguments {
  constructor(
    private readonly values: readonly JsonValue[],
    readonly name: string,
  ) {}

  has(index: number): boolean {
    return index < this.values.length;
  }

  any(index: number): JsonValue {
    return this.values[index] ?? null;
  }

  text(index: number): string {
    const value = this.any(index);
    if (typeof value === 'string') return value;
    throw wrongType(this.name, 'a string', value);
  }

  optionalText(index: number): string | undefined {
    return this.has(index) ? this.text(index) : undefined;
  }

  /** A number or a boolean will do as well as a string. */
  scalarText(index: number): string {
    const value = this.any(index);
    return value instanceof JsonNumber || typeof value === 'boolean' ? jsonText(value) : this.text(index);
  }

  number(index: number): JsonNumber {
    return asNumber(this.any(index), this.name);
  }

  double(index: number): number {
    return Number(this.number(index).text);
  }

  whole(index: number, min: number = -Infinity, max: number = Infinity): number {
    const value = this.double(index);
    if (!isWhole(this.number(index))) throw new EvaluationError(`${this.name} needs a whole number`);
    if (value < min || value > max) throw new EvaluationError(`argument ${index + 1} of ${this.name} is out of range`);
    return value;
  }
}

type Apply = (args: Arguments) => JsonValue | undefined;

/** A function that takes no null and no missing value. `prepare` runs once, at load. */
export function prepared(
  min: number,
  max: number,
  prepare: (site: Site, args: readonly Term[]) => Apply,
): SynapseFunction {
  return {
    arity: [min, max],
    build(args, name, site) {
      const apply = prepare(site, args);
      return {
        value(message) {
          const values = args.map((arg) => arg.value(message) ?? null);
          if (values.includes(null)) throw new EvaluationError(`${name} was given null or a missing value`);
          return apply(new Arguments(values, name));
        },
      };
    },
  };
}

function pure(min: number, max: number, apply: Apply): SynapseFunction {
  return prepared(min, max, () => apply);
}

/** A string that holds JSON counts as that JSON. */
export function structured(value: JsonValue): JsonValue {
  try {
    return typeof value === 'string' && /^\s*[[{]/.test(value) ? parseJson(value) : value;
  } catch (error) {
    if (error instanceof JsonError) return value;
    throw error;
  }
}

function structure(wanted: string, fits: (value: JsonValue) => boolean): SynapseFunction {
  return pure(1, 1, (args) => {
    const value = structured(args.any(0));
    if (fits(value)) return value;
    throw wrongType(args.name, wanted, value);
  });
}

function length(args: Arguments): JsonValue {
  const value = args.any(0);
  return fromInteger((Array.isArray(value) ? value : args.text(0)).length);
}

function subString(args: Arguments): string {
  const text = args.text(0);
  const start = args.whole(1, 0, text.length);
  return text.slice(start, args.has(2) ? args.whole(2, start, text.length) : undefined);
}

function integer(args: Arguments): JsonValue {
  const value = parseLong(args.scalarText(0));
  if (value === undefined) throw new EvaluationError(`${args.name} needs a whole number or its text`);
  return new JsonNumber(String(value));
}

function float(args: Arguments): JsonValue {
  const text = args.scalarText(0);
  if (isJsonNumberText(text) && text.includes('.')) return new JsonNumber(text);
  return fromDouble(parseDouble(text) ?? Number.NaN);
}

const dateTimePattern = remembering(compileDateTimePattern);

function formatDateTime(args: Arguments): string {
  const pattern = dateTimePattern(args.text(1));
  if (!args.has(2)) return pattern.format(args.double(0));
  return dateTimePattern(args.text(2)).format(pattern.parse(args.scalarText(0)));
}

/** Compiles the patterns that are written in the expression, so that a mistake in one surfaces at load. */
function checkPatterns([, ...patterns]: readonly Term[], compile: (pattern: string) => unknown): void {
  for (const { constant } of patterns) if (typeof constant === 'string') compile(constant);
}

export const PURE_FUNCTIONS: Readonly<Record<string, SynapseFunction>> = {
  length: pure(1, 1, length),
  toUpper: pure(1, 1, (args) => args.scalarText(0).toUpperCase()),
  toLower: pure(1, 1, (args) => args.scalarText(0).toLowerCase()),
  trim: pure(1, 1, (args) => trim(args.text(0))),
  subString: pure(2, 3, subString),
  startsWith: pure(2, 2, (args) => args.text(0).startsWith(args.text(1))),
  endsWith: pure(2, 2, (args) => args.text(0).endsWith(args.text(1))),
  contains: pure(2, 2, (args) => args.text(0).includes(args.text(1))),
  replace: pure(3, 3, (args) => args.text(0).replaceAll(args.text(1), () => args.text(2))),
  indexOf: pure(2, 3, (args) => fromInteger(args.text(0).indexOf(args.text(1), args.has(2) ? args.whole(2) : 0))),
  charAt: pure(2, 2, (args) => args.text(0).charAt(args.whole(1, 0, args.text(0).length - 1))),
  split: prepared(2, 2, ({ compiler }, terms) => {
    const regex = remembering((pattern) => compileRegex(pattern, { timeLimitMs: compiler.limits.regexMs }));
    checkPatterns(terms, regex);
    return (args) => regex(args.text(1)).split(args.text(0));
  }),

  now: pure(0, 0, () => fromInteger(Date.now())),
  formatDateTime: prepared(2, 3, (_, terms) => {
    checkPatterns(terms, dateTimePattern);
    return formatDateTime;
  }),

  abs: pure(1, 1, (args) => new JsonNumber(args.number(0).text.replace(/^-/, ''))),
  ceil: pure(1, 1, (args) => round(args.number(0), 'ceiling')),
  floor: pure(1, 1, (args) => round(args.number(0), 'floor')),
  round: pure(1, 2, (args) =>
    args.has(1) ? round(args.number(0), 'halfAway', args.whole(1, 0)) : round(args.number(0), 'halfUp'),
  ),
  sqrt: pure(1, 1, (args) => fromDouble(Math.sqrt(args.double(0)))),
  log: pure(1, 1, (args) => fromDouble(Math.log10(args.double(0)))),
  pow: pure(2, 2, (args) => fromDouble(args.double(0) ** args.double(1))),

  base64encode: pure(1, 2, (args) => base64Encode(args.text(0), args.optionalText(1))),
  base64decode: pure(1, 2, (args) => base64Decode(args.text(0), args.optionalText(1))),
  urlEncode: pure(1, 2, (args) => percentEncode(args.text(0), /[^\w.-]+/g, args.optionalText(1))),
  urlDecode: pure(1, 1, (args) => decodeURIComponent(args.text(0).replaceAll('+', ' '))),

  isString: pure(1, 1, (args) => typeof args.any(0) === 'string'),
  isNumber: pure(1, 1, (args) => args.any(0) instanceof JsonNumber),
  isArray: pure(1, 1, (args) => Array.isArray(structured(args.any(0)))),
  isObject: pure(1, 1, (args) => structured(args.any(0)) instanceof Map),
  string: pure(1, 1, (args) => jsonText(args.any(0))),
  integer: pure(1, 1, integer),
  float: pure(1, 1, float),
  boolean: pure(1, 1, (args) => jsonText(args.any(0)).toLowerCase() === 'true'),
  object: structure('an object', (value) => value instanceof Map),
  array: structure('an array', Array.isArray),
  not: pure(1, 1, (args) => !asBoolean(args.any(0), args.name)),
};
