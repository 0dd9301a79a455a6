import { describeError } from '@ganglion/shared/telemetry';
import { textOf, type XmlElement, type XmlNode } from '@ganglion/shared/xml';
import fontoxpath, { type Language } from 'fontoxpath';
import { numberFormatter } from '../format-number.ts';
import { evaluateWithSaxon } from '../saxon/library.ts';
import { EngineError } from '../sources.ts';
import { NodeView, Views } from './dom.ts';
import { argumentsOf, bodyOf, findAll, nameIn, parseQuery, rewrite, splitOrderings } from './syntax.ts';

/** Dates, durations and the like travel as their text. */
export type Item = XmlNode | string | number | boolean;

export type HostFunction<Env> = (args: Item[][], env: Env) => Item[];

/** The value of an external variable, and its type if it is not a node. */
export type Binding = XmlNode | { readonly type: string; readonly value: string | number | boolean };

interface Evaluation {
  readonly views: Views;
  call(index: number, args: Item[][]): Item[];
}

const HOST_NAMESPACE = 'urn:ganglion:host';
const MAX_HOST_ARGUMENTS = 8;
const ENABLED = 'ganglion-enabled';
const AS_ITEM =
  'if (. instance of node() or . instance of xs:boolean or . instance of xs:numeric) then . else string(.)';
/** fontoxpath hands no attribute to a host function. */
const AS_ARGUMENT = `if (. instance of attribute()) then string(.) else ${AS_ITEM}`;

/** Standard functions that fontoxpath lacks and Saxon answers instead, as `name#arity`, with the type they return. */
const BORROWED: ReadonlyMap<string, string> = new Map([
  ['matches#3', 'boolean'],
  ['replace#4', 'string'],
  ['tokenize#3', 'string'],
  ['escape-html-uri#1', 'string'],
  ['normalize-unicode#1', 'string'],
  ['normalize-unicode#2', 'string'],
  ['resolve-uri#2', 'anyURI'],
  ...['date', 'dateTime', 'time'].flatMap((type): [string, string][] => [
    [`format-${type}#2`, 'string'],
    [`format-${type}#5`, 'string'],
    [`adjust-${type}-to-timezone#1`, type],
    [`adjust-${type}-to-timezone#2`, type],
  ]),
]);

// fontoxpath's functions are global, so there is just one, which finds the real callee by its number.
for (let arity = 0; arity <= MAX_HOST_ARGUMENTS; arity++) {
  fontoxpath.registerCustomXPathFunction(
    { namespaceURI: HOST_NAMESPACE, localName: 'call' },
    ['xs:integer', ...Array<string>(arity).fill('item()*')],
    'item()*',
    ({ currentContext }, index: number, ...args: unknown[][]) => {
      const { views, call }: Evaluation = currentContext;
      const results = call(
        index,
        args.map((items) => items.map(toItem)),
      );
      return results.map((item) => (typeof item === 'object' ? views.of(item) : item));
    },
  );
}

function toItem(value: unknown): Item {
  if (value instanceof NodeView) return value.node;
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value);
}

/** An XPath 3.1 expression or an XQuery, some of whose calls and variables can be handed to the host. */
export class Program<Env> {
  readonly syntax: XmlElement;
  private readonly hostFunctions: HostFunction<Env>[] = [];

  constructor(
    source: string,
    private readonly language: Language,
    private readonly namespaces: ReadonlyMap<string, string> = new Map(),
  ) {
    this.syntax = explained(() => parseQuery(source, language));
  }

  /** Replaces a call, or a variable, by a call of `apply`. `then` is XPath that maps each item of the result. */
  delegate(expression: XmlElement, apply: HostFunction<Env>, then: string = '.'): void {
    const args = argumentsOf(expression);
    const list = [this.hostFunctions.push(apply) - 1, ...args.map((_, index) => `($_${index}) ! (${AS_ARGUMENT})`)];
    rewrite(expression, `Q{${HOST_NAMESPACE}}call(${list.join(', ')}) ! (${then})`, args);
  }

  /** Ends the editing, and reports static errors now. `atoms` says whether numbers and booleans come out as such. */
  link(
    variables: readonly string[],
    atoms: 'as-text' | 'typed',
  ): (env: Env, context: XmlNode | undefined, bindings: ReadonlyMap<string, Binding>) => Item[] {
    this.borrowMissingFunctions();
    splitOrderings(this.syntax);
    const body = bodyOf(this.syntax);
    const asItem = atoms === 'typed' ? AS_ITEM : 'if (. instance of node()) then . else string(.)';
    // The switch lets fontoxpath compile the query without running it, which it has no other way to do.
    rewrite(body, `if ($${ENABLED}) then ($_0) ! (${asItem}) else ()`, [body]);
    const query = new Views().of(this.syntax);
    const namespaceResolver = (prefix: string): string | null => (prefix && this.namespaces.get(prefix)) || null;

    const evaluate = (evaluation: Evaluation, context: XmlNode | undefined, values: object): Item[] =>
      explained(() =>
        fontoxpath
          .evaluateXPath(
            query,
            context && evaluation.views.of(context),
            null,
            values,
            fontoxpath.evaluateXPath.ALL_RESULTS_TYPE,
            {
              language: this.language,
              namespaceResolver,
              // Its type also asks for a document's own factory methods, which are never called.
              nodesFactory: evaluation.views.factory as never,
              currentContext: evaluation,
            },
          )
          .map(toItem),
      );

    const unset = Object.fromEntries(variables.map((name) => [name, null]));
    evaluate({ views: new Views(), call: () => [] }, undefined, { ...unset, [ENABLED]: false });
    return (env, context, bindings) => {
      const views = new Views();
      const values = Object.fromEntries([...bindings].map(([name, binding]) => [name, typed(binding, views)]));
      const call = (index: number, args: Item[][]): Item[] => this.hostFunctions[index]?.(args, env) ?? [];
      return evaluate({ views, call }, context, { ...unset, ...values, [ENABLED]: true });
    };
  }

  private borrowMissingFunctions(): void {
    for (const call of findAll(this.syntax, 'functionCallExpr')) {
      const { prefix, local } = nameIn(call);
      const args = argumentsOf(call);
      const signature = prefix === '' || prefix === 'fn' ? `${local}#${args.length}` : '';
      if (signature === 'format-number#2') this.delegate(call, formatNumber);
      const type = BORROWED.get(signature);
      if (type === undefined) continue;
      const expression = `${local}(${args.map((_, index) => `$a${index} ! xs:untypedAtomic(.)`).join(', ')}) ! string()`;
      this.delegate(call, (values) => askSaxon(expression, values), `xs:${type}(.)`);
    }
  }
}

export function textOfItem(item: Item): string {
  return typeof item === 'object' ? textOf(item) : String(item);
}

function formatNumber([[value = ''] = [], [picture = ''] = []]: Item[][]): Item[] {
  const format = numberFormatter(textOfItem(picture));
  if (!format) throw new EngineError(`format-number() does not support the picture "${textOfItem(picture)}"`);
  return [format(Number(textOfItem(value).trim() || Number.NaN))];
}

function askSaxon(expression: string, args: Item[][]): Item[] {
  const params = Object.fromEntries(
    args.map(([item], index) => [`a${index}`, item === undefined ? null : textOfItem(item)]),
  );
  return [evaluateWithSaxon(expression, params) ?? []].flat().map(String);
}

function typed(binding: Binding, views: Views): unknown {
  if ('kind' in binding) return views.of(binding);
  return fontoxpath.createTypedValueFactory(binding.type)(binding.value, fontoxpath.domFacade);
}

/** fontoxpath's messages quote the query, list every token that could have come next, and hold stack traces. */
function explained<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const message = describeError(error);
    const [, line, column] = /XPST0003[\s\S]*at <[^>]*>:(\d+):(\d+)/.exec(message) ?? [];
    const raised = /Custom XPath function .* raised:\n(.*)/.exec(message)?.[1];
    const reason = line ? `XPST0003: syntax error at line ${line}, column ${column}` : (raised ?? message);
    throw new EngineError(reason, { cause: error });
  }
}
