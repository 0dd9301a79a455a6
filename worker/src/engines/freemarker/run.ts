import { type Limits, theLimit } from '@ganglion/shared/config';
import { JsonNumber } from '@ganglion/shared/json';
import { remembering } from '../../expressions/index.ts';
import { compileDatePattern } from '../../java/index.ts';
import { numberFormatter } from '../format-number.ts';
import { parseNumber } from './decimal.ts';
import { FreeMarkerError } from './error.ts';
import { type Output, PlainOutput } from './output.ts';
import { asText, type Value } from './values.ts';

export interface Environment {
  /** The value of a top-level variable. */
  model(name: string): Value;
  createOutput(): Output;
  readonly limits: Limits;
}

/** Loop variables and a macro's locals. */
export interface Scope {
  readonly variables: Map<string, Value>;
  readonly parent?: Scope;
  /** The variables of the macro or function that is running. */
  readonly locals?: Map<string, Value>;
  /** Runs the body of the macro's caller. */
  readonly nested?: (args: readonly Value[]) => void;
}

export type Signal = 'break' | 'continue' | { readonly returned: Value } | undefined;
export type Statement = (run: Run) => Signal;
export type Evaluate = (run: Run) => Value;

/** Runs a macro or a function with arguments by position, by name, or both. */
export type Routine = (
  positional: readonly Value[],
  named?: ReadonlyMap<string, Value>,
  nested?: Scope['nested'],
) => Value;

export const SETTINGS = ['number_format', 'boolean_format', 'datetime_format', 'time_zone'] as const;

const NUMBER_FORMATS: Readonly<Record<string, string>> = {
  number: '#,##0.###',
  currency: '$#,##0.00',
  percent: '#,##0%',
};
const STEPS_BETWEEN_CLOCK_READS = 1024;
const numberFormat = remembering(numberFormatter);
const dateFormat = remembering(compileDatePattern);

/** One filling of a template. */
export class Run {
  readonly assigned = new Map<string, Value>();
  readonly macros = new Map<string, Routine>();
  readonly settings: Partial<Record<(typeof SETTINGS)[number], string>> = {};
  scope: Scope | undefined;
  output: Output;
  private readonly startedAt = performance.now();
  private steps = 0;
  private calls = 0;

  constructor(readonly environment: Environment) {
    this.output = environment.createOutput();
  }

  lookup(name: string): Value {
    for (let scope = this.scope; scope; scope = scope.parent) {
      if (scope.variables.has(name)) return scope.variables.get(name);
    }
    return this.assigned.get(name) ?? this.environment.model(name);
  }

  /** Runs something with further variables in sight. */
  with<T>(variables: Map<string, Value>, action: () => T): T {
    return this.within({ ...this.scope, variables, parent: this.scope }, action);
  }

  within<T>(scope: Scope | undefined, action: () => T): T {
    const { limits } = this.environment;
    if (this.calls >= limits.recursion) throw new FreeMarkerError(`calls nest beyond ${theLimit(limits, 'recursion')}`);
    this.step();
    const outer = this.scope;
    this.scope = scope;
    this.calls++;
    try {
      return action();
    } finally {
      this.scope = outer;
      this.calls--;
    }
  }

  /** What `action` writes, kept out of the output. */
  capture(action: () => void, output: Output = this.environment.createOutput()): string {
    this.into(output, action);
    return output.text;
  }

  silently<T>(action: () => T): T {
    return this.into(new PlainOutput(), action);
  }

  /** Writes nothing unless the statement succeeds. */
  tentatively(statement: Statement): Signal {
    const output = this.output.branch();
    const signal = this.into(output, () => statement(this));
    this.output.literal(output.text);
    return signal;
  }

  /** Unless it is given a format, a number keeps all of its digits and gets no separators. */
  print(value: Value, format?: string): string {
    const { settings } = this;
    if (value instanceof JsonNumber) return printNumber(value, format ?? settings.number_format ?? 'c');
    if (typeof value === 'boolean') {
      const words = (format ?? settings.boolean_format)?.split(',');
      return (words?.length === 2 ? words[value ? 0 : 1] : undefined) ?? String(value);
    }
    if (!(value instanceof Date)) return asText(value);
    const pattern = format ?? settings.datetime_format ?? 'MMM d, yyyy h:mm:ss a';
    return dateFormat(/^(iso|xs)$/.test(pattern) ? "yyyy-MM-dd'T'HH:mm:ss.SSSXXX" : pattern).format(
      value,
      settings.time_zone,
    );
  }

  /** Every loop and call comes through here, so a template cannot hold its worker for long. */
  step(): void {
    if (++this.steps < STEPS_BETWEEN_CLOCK_READS) return;
    const { limits } = this.environment;
    // The count is left as it is, so that every later step fails too, whatever `<#attempt>` recovers from.
    if (performance.now() - this.startedAt > limits.scriptMs) {
      throw new FreeMarkerError(`the template ran beyond ${theLimit(limits, 'scriptMs')}`);
    }
    this.steps = 0;
  }

  private into<T>(output: Output, action: () => T): T {
    const outer = this.output;
    this.output = output;
    try {
      return action();
    } finally {
      this.output = outer;
    }
  }
}

function printNumber({ text }: JsonNumber, format: string): string {
  const plain = parseNumber(text).text;
  if (format === 'c' || format === 'computer' || (/^[0#]$/.test(format) && !plain.includes('.'))) return plain;
  const formatter = numberFormat(NUMBER_FORMATS[format] ?? format);
  if (!formatter) throw new FreeMarkerError(`the number format "${format}" is not supported`);
  return formatter(Number(text));
}
