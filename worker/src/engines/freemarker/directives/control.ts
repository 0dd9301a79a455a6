/** The directives that choose and repeat. */

import { numberOf } from '../decimal.ts';
import { FreeMarkerError } from '../error.ts';
import type { Evaluate, Run, Signal, Statement } from '../run.ts';
import { parseExpression } from '../syntax/expression.ts';
import { type Directive, type Parser, sequence } from '../syntax/parser.ts';
import { asBoolean, asSequence, entriesOf, equals, isHash, type Value } from '../values.ts';

/** Variables that no template can spell, by which a list's inner directives reach it. */
const LISTED = ' listed';
const HAS_NEXT = ' has next';

/** Reads what follows `<#else>`, `<#recover>` or the like, if that comes next. */
function optionalPart(parser: Parser, name: string): Statement | undefined {
  if (!parser.take(name)) return undefined;
  parser.endTag();
  return parser.block();
}

export function requireInside(parser: Parser, name: string, ...enclosing: string[]): void {
  if (enclosing.some((each) => parser.open.includes(each))) return;
  throw new FreeMarkerError(`<#${name}> must be inside <#${enclosing.join('> or <#')}>`);
}

const conditional: Directive = (parser) => {
  const branches: { test: Evaluate; body: Statement }[] = [];
  do {
    const test = parseExpression(parser.scanner);
    parser.endTag();
    branches.push({ test, body: parser.block() });
  } while (parser.take('elseif'));
  const otherwise = optionalPart(parser, 'else');
  parser.close('if');
  return (run) => (branches.find(({ test }) => asBoolean(test(run)))?.body ?? otherwise)?.(run);
};

const choice: Directive = (parser) => {
  const { scanner } = parser;
  const subject = parseExpression(scanner);
  parser.endTag();
  parser.block();
  const cases: { values: Evaluate[]; body: Statement }[] = [];
  for (let name = parser.take('case', 'on', 'default'); name; name = parser.take('case', 'on', 'default')) {
    const values: Evaluate[] = [];
    for (; !parser.atTagEnd; scanner.take(',')) values.push(parseExpression(scanner));
    const body = parser.block();
    cases.push({ values, body: name === 'on' ? sequence([body, () => 'break']) : body });
  }
  parser.close('switch');
  const fallback = cases.findIndex(({ values }) => values.length === 0);
  const fallingThrough = cases.map((_, index) => sequence(cases.slice(index).map(({ body }) => body)));
  return (run) => {
    const value = subject(run);
    const index = cases.findIndex(({ values }) => values.some((each) => equals(value, each(run))));
    const signal = fallingThrough[index < 0 ? fallback : index]?.(run);
    return signal === 'break' ? undefined : signal;
  };
};

/** Reads `as item` or `as key, value`, and the body that they are visible in. */
function loop(parser: Parser): (listed: Value, run: Run) => Signal {
  const { scanner } = parser;
  scanner.expect(/as\b/y, '"as"');
  const name = scanner.name();
  const valueName = scanner.take(',') && scanner.name();
  parser.endTag();
  const body = parser.block();
  const places = (valueName ? [name, valueName] : [name]).map((each) => [`${each}_index`, `${each}_has_next`] as const);
  return (listed, run) => {
    const entries = valueName ? entriesOf(listed) : asSequence(listed).map((item) => [item, undefined] as const);
    const variables = new Map<string, Value>();
    return run.with(variables, () => {
      for (const [index, [item, value]] of entries.entries()) {
        const hasNext = index < entries.length - 1;
        variables.set(name, item).set(HAS_NEXT, hasNext);
        if (valueName) variables.set(valueName, value);
        for (const [indexName, hasNextName] of places)
          variables.set(indexName, numberOf(index)).set(hasNextName, hasNext);
        run.step();
        const signal = body(run);
        if (signal === 'break') break;
        if (typeof signal === 'object') return signal;
      }
      return undefined;
    });
  };
}

/** The body of a `<#list>` without `as`, which runs once around its `<#items>`. */
function frame(parser: Parser): ReturnType<typeof loop> {
  const body = parser.block();
  return (listed, run) => run.with(new Map([[LISTED, listed]]), () => body(run));
}

const list: Directive = (parser) => {
  const source = parseExpression(parser.scanner);
  const repeat = parser.atTagEnd ? frame(parser) : loop(parser);
  const otherwise = optionalPart(parser, 'else');
  parser.close('list');
  return (run) => {
    const listed = source(run);
    return (isHash(listed) ? entriesOf(listed) : asSequence(listed)).length > 0
      ? repeat(listed, run)
      : otherwise?.(run);
  };
};

const items: Directive = (parser) => {
  requireInside(parser, 'items', 'list');
  const repeat = loop(parser);
  parser.close('items');
  return (run) => repeat(run.lookup(LISTED), run);
};

/** Without its end tag, it lasts to the end of the enclosing directive. */
const separator: Directive = (parser) => {
  requireInside(parser, 'sep', 'list');
  const body = parser.block();
  parser.take('/sep');
  return (run) => (run.lookup(HAS_NEXT) ? body(run) : undefined);
};

function jump(signal: 'break' | 'continue', ...enclosing: string[]): Directive {
  return (parser) => {
    requireInside(parser, signal, ...enclosing);
    return () => signal;
  };
}

const attempt: Directive = (parser) => {
  const body = parser.block();
  const recovery = optionalPart(parser, 'recover');
  if (!parser.take('/recover')) parser.close('attempt');
  return (run) => {
    try {
      return run.tentatively(body);
    } catch {
      return recovery?.(run);
    }
  };
};

export const CONTROL_DIRECTIVES: Readonly<Record<string, Directive>> = {
  if: conditional,
  switch: choice,
  list,
  items,
  sep: separator,
  break: jump('break', 'list', 'switch'),
  continue: jump('continue', 'list'),
  attempt,
};
