/** The directives that define variables, macros and functions, and those that use them. */

import { type Arithmetic, calculate, numberOf } from '../decimal.ts';
import { FreeMarkerError } from '../error.ts';
import { add } from '../operations.ts';
import type { Evaluate, Routine, Run, Statement } from '../run.ts';
import { parseArgument, parseExpression } from '../syntax/expression.ts';
import { type Directive, type Parser, sequence } from '../syntax/parser.ts';
import { asNumber, Escaped, type Value } from '../values.ts';
import { requireInside } from './control.ts';

function assignedValue(parser: Parser, directive: string, name: string): Evaluate {
  const operator = parser.scanner.take(/\+\+|--|[-+*/%]?=/y);
  if (!operator) {
    const body = parser.body(directive);
    return (run) => new Escaped(run.capture(() => body(run)));
  }
  const value = operator.endsWith('=') ? parseExpression(parser.scanner) : () => numberOf(1);
  if (operator === '=') return value;
  if (operator.startsWith('+')) return (run) => add(run.lookup(name), value(run), run);
  return (run) => calculate(operator.charAt(0) as Arithmetic, asNumber(run.lookup(name)), asNumber(value(run)));
}

const assignment: Directive = (parser, tag) => {
  if (tag.name === 'local') requireInside(parser, 'local', 'macro', 'function');
  const assignments: Statement[] = [];
  do {
    const name = parser.scanner.name();
    const value = assignedValue(parser, tag.name, name);
    assignments.push((run) => void (tag.name === 'local' ? run.scope?.locals : run.assigned)?.set(name, value(run)));
    parser.scanner.take(',');
  } while (!parser.atTagEnd);
  return sequence(assignments);
};

const definition: Directive = (parser, tag) => {
  const { scanner } = parser;
  const name = scanner.name();
  const parameters: { name: string; rest: boolean; fallback: Evaluate | undefined }[] = [];
  for (scanner.take('('); !scanner.take(')') && !parser.atTagEnd; scanner.take(',')) {
    parameters.push({
      name: scanner.name(),
      rest: Boolean(scanner.take('...')),
      fallback: scanner.take('=') ? parseExpression(scanner) : undefined,
    });
  }
  const body = parser.body(tag.name);
  const routineIn =
    (run: Run): Routine =>
    (positional, named = new Map(), nested = undefined) => {
      const locals = new Map<string, Value>();
      const others = new Map([...named].filter(([key]) => !parameters.some((each) => each.name === key)));
      const [unknown] = parameters.at(-1)?.rest ? [] : others.keys();
      if (unknown) throw new FreeMarkerError(`${name} has no parameter "${unknown}"`);
      return run.within({ variables: locals, locals, nested }, () => {
        parameters.forEach(({ name: parameter, rest, fallback }, index) => {
          const given = rest
            ? named.size > 0
              ? others
              : positional.slice(index)
            : (positional[index] ?? named.get(parameter));
          const value = given ?? fallback?.(run);
          if (value === undefined)
            throw new FreeMarkerError(`the parameter "${parameter}" of ${name} is null or missing`);
          locals.set(parameter, value);
        });
        const signal = body(run);
        return typeof signal === 'object' ? signal.returned : undefined;
      });
    };
  parser.definitions.push((run) => {
    const routine = routineIn(run);
    if (tag.name === 'macro') run.macros.set(name, routine);
    else run.assigned.set(name, (args) => run.silently(() => routine(args)));
    return undefined;
  });
  return () => undefined;
};

const macroCall: Directive = (parser, { selfClosing }) => {
  const { scanner } = parser;
  const name = scanner.name();
  if (name === 'compress') {
    const singleLine = scanner.take(/single_line\s*=\s*true/y);
    return compressed(parser.body('@'), singleLine !== undefined);
  }
  const positional: Evaluate[] = [];
  const named: [string, Evaluate][] = [];
  for (; !parser.atTagEnd && !scanner.sees(';'); scanner.take(',')) {
    const parameter = scanner
      .take(/\w+\s*=(?!=)/y)
      ?.slice(0, -1)
      .trim();
    if (parameter) named.push([parameter, parseArgument(scanner)]);
    else positional.push(parseArgument(scanner));
  }
  const loopVariables: string[] = [];
  while (scanner.take(/[;,]/y)) loopVariables.push(scanner.name());
  const body = selfClosing ? undefined : parser.body('@');
  return (run) => {
    const macro = run.macros.get(name);
    if (!macro) throw new FreeMarkerError(`there is no macro named ${name}`);
    const caller = run.scope;
    const nested = (args: readonly Value[]): void => {
      const variables = new Map(loopVariables.map((each, index) => [each, args[index]]));
      run.within({ ...caller, variables, parent: caller }, () => body?.(run));
    };
    return void macro(
      positional.map((each) => each(run)),
      new Map(named.map(([key, value]) => [key, value(run)])),
      nested,
    );
  };
};

const nested: Directive = (parser) => {
  requireInside(parser, 'nested', 'macro');
  const args: Evaluate[] = [];
  for (; !parser.atTagEnd; parser.scanner.take(',')) args.push(parseExpression(parser.scanner));
  return (run) => void run.scope?.nested?.(args.map((each) => each(run)));
};

const leave: Directive = (parser) => {
  requireInside(parser, 'return', 'macro', 'function');
  const value = parser.atTagEnd ? undefined : parseArgument(parser.scanner);
  return (run) => ({ returned: value?.(run) });
};

function compressed(body: Statement, singleLine: boolean): Statement {
  const shorten = (space: string): string => (space.includes('\n') && !singleLine ? '\n' : ' ');
  return (run) =>
    void run.output.literal(
      run
        .capture(() => body(run), run.output.branch())
        .trim()
        .replace(/\s+/g, shorten),
    );
}

export const DEFINING_DIRECTIVES: Readonly<Record<string, Directive>> = {
  assign: assignment,
  global: assignment,
  local: assignment,
  macro: definition,
  function: definition,
  '@': macroCall,
  nested,
  return: leave,
  compress: (parser) => compressed(parser.body('compress'), false),
};
