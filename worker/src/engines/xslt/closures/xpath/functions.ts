import { type Call, CONTEXT_NODE, converted, inDocumentOrder, topOf } from '../../../../expressions/xpath/extension.ts';
import type { Context } from '../context.ts';
import { pictureFormatter } from '../numerals.ts';
import { type Scope, Unsupported } from '../scope.ts';
import type { Typed, TypedCompiler } from './compiler.ts';
import { valueComparison } from './operators.ts';
import { SYNTAX, VALUE_COMPARISONS } from './parser.ts';
import { replacer, translateRegex } from './regex.ts';
import { atomsOf, itemsOf, numberOf, requireNumber, stringOf, type Value } from './values.ts';

type Build = (compiler: TypedCompiler, call: Call) => Typed;
type Signature = readonly [names: string, build: Build];

const PREFIX_BY_NAMESPACE: ReadonlyMap<string | undefined, string> = new Map([
  ['http://www.w3.org/2005/xpath-functions', ''],
  ['http://exslt.org/common', 'exsl:'],
]);

export function functionFor({ prefix, local, args }: Call, { namespaces }: Scope): Build {
  const known = prefix === '' || prefix === SYNTAX ? prefix : PREFIX_BY_NAMESPACE.get(namespaces.get(prefix));
  const arity = local === 'concat' ? Math.min(args.length, 2) : args.length;
  const build = known === undefined ? undefined : FUNCTIONS.get(`${known}${local}/${arity}`);
  if (!build) throw new Unsupported(`the function ${local}()`);
  return build;
}

export function givesDouble({ local }: Call): boolean | 'if-given-one' {
  if (['floor', 'ceiling', 'round', 'abs', 'sum', 'min', 'max', 'avg'].includes(local)) return 'if-given-one';
  return ['number', 'current', 'current-group', 'key'].includes(local);
}

const inherited: Build = (compiler, call) => compiler.inherited(call);

/** A function of one argument, for which the context node stands in. */
function ofValue(apply: (value: Value) => Value): Build {
  return (compiler, { args: [argument = CONTEXT_NODE] }) => converted(compiler.typed(argument), apply);
}

function ofContext(read: (context: Context) => Value): Build {
  return () => (_node, run) => read(run.env);
}

function rounding(ofDouble: (value: number) => number, ofInteger = (value: bigint): bigint => value): Build {
  return (compiler, { args: [argument = CONTEXT_NODE] }) => {
    const { isVersion1 } = compiler.where;
    return converted(compiler.atom(argument), (atom) => {
      if (typeof atom === 'bigint') return ofInteger(atom);
      if (isVersion1) return ofDouble(numberOf(atom));
      return atom === undefined ? [] : ofDouble(Number(requireNumber(atom)));
    });
  };
}

/** A function of the numbers that nodes hold. Any other value is its own sum, least, greatest and mean. */
function aggregate(ofNone: Value, apply: (numbers: number[]) => number): Build {
  return ofValue((value) => {
    if (!Array.isArray(value)) return typeof value === 'object' ? requireNumber(value) : value;
    return value.length === 0 ? ofNone : apply(atomsOf(value).map((atom) => Number(requireNumber(atom))));
  });
}

const total = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each);

const concat: Build = (compiler, { args }) => {
  const parts = args.map((argument) => compiler.atom(argument));
  return (node, run, position, size) => {
    let text = '';
    for (const part of parts) text += stringOf(part(node, run, position, size));
    return text;
  };
};

const stringJoin: Build = (compiler, { args: [items = CONTEXT_NODE, separator = CONTEXT_NODE] }) => {
  const [values, between] = [compiler.typed(items), compiler.text(separator)];
  return (...focus) =>
    atomsOf(values(...focus))
      .map(stringOf)
      .join(between(...focus));
};

const conditional: Build = (compiler, { args: [test = CONTEXT_NODE, yes = CONTEXT_NODE, no = CONTEXT_NODE] }) => {
  const [holds, consequence, alternative] = [compiler.boolean(test), compiler.typed(yes), compiler.typed(no)];
  return (...focus) => (holds(...focus) ? consequence(...focus) : alternative(...focus));
};

function literalArgument({ local, args }: Call, index: number): string {
  const argument = args[index];
  if (argument?.kind !== 'string') throw new Unsupported(`a computed argument of ${local}()`);
  return argument.value;
}

const formatNumber: Build = (compiler, call) => {
  const { where } = compiler;
  const { isVersion1, stylesheet } = where;
  const name = call.args.length > 2 ? where.expand(literalArgument(call, 2)) : '';
  const format = pictureFormatter(literalArgument(call, 1), stylesheet.decimalFormat(name));
  return converted(compiler.atom(call.args[0] ?? CONTEXT_NODE), (atom) =>
    format(isVersion1 || atom === undefined ? numberOf(atom) : Number(requireNumber(atom))),
  );
};

const matches: Build = (compiler, call) => {
  const regex = translateRegex(literalArgument(call, 1), '');
  return converted(compiler.text(call.args[0] ?? CONTEXT_NODE), (text) => regex.test(text));
};

const replace: Build = (compiler, call) =>
  converted(compiler.text(call.args[0] ?? CONTEXT_NODE), replacer(literalArgument(call, 1), literalArgument(call, 2)));

const key: Build = (compiler, call) => {
  const { where } = compiler;
  const lookUp = where.stylesheet.keys.named(where.expand(literalArgument(call, 0)));
  const wanted = compiler.typed(call.args[1] ?? CONTEXT_NODE);
  return (node, run, position, size) => {
    const index = lookUp(topOf(node ?? run.initialNode), run.env.execution);
    const found = atomsOf(wanted(node, run, position, size)).map((atom) => index.get(stringOf(atom)) ?? []);
    return found.length > 1 ? inDocumentOrder(found.flat()) : (found[0] ?? []);
  };
};

const document: Build = (compiler, { args: [locations = CONTEXT_NODE] }) => {
  const { stylesheet, source } = compiler.where;
  return converted(compiler.typed(locations), (value) => [
    ...new Set(atomsOf(value).map((location) => stylesheet.documents.open(stringOf(location), source))),
  ]);
};

const generateId: Build = (compiler, { args: [argument = CONTEXT_NODE] }) => {
  const first = compiler.first(argument, 'generate-id()');
  return (node, run, position, size) => {
    const subject = first(node, run, position, size);
    return subject ? run.env.execution.idOf(subject) : '';
  };
};

/** Each name ends in the number of arguments. */
const SIGNATURES: readonly Signature[] = [
  ['true/0 false/0 not/1 boolean/1 lang/1 name/0 name/1 local-name/0 local-name/1', inherited],
  ['namespace-uri/0 namespace-uri/1 starts-with/2 ends-with/2 contains/2 substring/2 substring/3', inherited],
  ['substring-before/2 substring-after/2 normalize-space/0 normalize-space/1 translate/3', inherited],
  ['upper-case/1 lower-case/1', inherited],
  [
    'position/0 last/0 string-length/0 string-length/1',
    (compiler, call) => converted(compiler.inherited(call), (count) => BigInt(Number(count))),
  ],
  [
    'string/0 string/1',
    (compiler, { args: [argument = CONTEXT_NODE] }) => converted(compiler.atom(argument), stringOf),
  ],
  [
    'number/0 number/1',
    (compiler, { args: [argument = CONTEXT_NODE] }) => converted(compiler.atom(argument), numberOf),
  ],
  ['concat/2', concat],
  ['string-join/2', stringJoin],
  ['count/1', ofValue((value) => BigInt(itemsOf(value).length))],
  ['exists/1', ofValue((value) => itemsOf(value).length > 0)],
  ['empty/1', ofValue((value) => itemsOf(value).length === 0)],
  ['floor/1', rounding(Math.floor)],
  ['ceiling/1', rounding(Math.ceil)],
  ['round/1', rounding(Math.round)],
  ['abs/1', rounding(Math.abs, (value) => (value < 0n ? -value : value))],
  ['sum/1', aggregate(0n, total)],
  ['avg/1', aggregate([], (numbers) => total(numbers) / numbers.length)],
  ['min/1', aggregate([], (numbers) => numbers.reduce((least, each) => Math.min(least, each)))],
  ['max/1', aggregate([], (numbers) => numbers.reduce((greatest, each) => Math.max(greatest, each)))],
  ['matches/2', matches],
  ['replace/3', replace],
  ['format-number/2 format-number/3', formatNumber],
  ['key/2', key],
  ['document/1', document],
  ['generate-id/0 generate-id/1', generateId],
  ['current/0', ofContext(({ node }) => [node])],
  ['current-group/0', ofContext(({ group }) => group?.nodes ?? [])],
  ['current-grouping-key/0', ofContext(({ group }) => group?.key ?? [])],
  ['exsl:node-set/1', ofValue((value) => value)],
  [`${SYNTAX}if/3`, conditional],
  ...Object.entries(VALUE_COMPARISONS).map(
    ([name, operator]): Signature => [
      `${SYNTAX}${name}/2`,
      (compiler, { args: [left = CONTEXT_NODE, right = CONTEXT_NODE] }) =>
        compiler.binary(left, right, valueComparison(operator)),
    ],
  ),
];

const FUNCTIONS: ReadonlyMap<string, Build> = new Map(
  SIGNATURES.flatMap(([names, build]) => names.split(' ').map((name) => [name, build] as const)),
);
