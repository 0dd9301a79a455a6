import { cloneNode, createDocument, type XmlDocument, type XmlElement, XmlText } from '@ganglion/shared/xml';
import fontoxpath from 'fontoxpath';
import { type Binding, type Item, Program, textOfItem } from '../fonto/program.ts';
import { findAll, nameIn } from '../fonto/syntax.ts';
import { EngineError, parseSource, type Resolve, resolveOrFail, type Source } from '../sources.ts';

/** An element is bound as a document that holds it. Text is cast to `type`, the local name of an XML Schema type. */
export type QueryVariable = XmlElement | { readonly type: string; readonly text: string };

/** Gives the first item of the result: a copy of an element, or the text of anything else. */
export type Query = (variables: ReadonlyMap<string, QueryVariable>) => XmlElement | string | undefined;

/** fontoxpath refuses these declarations, though they change nothing here. */
const IDLE_SETTINGS = [
  /option\s+\S+\s+(?:"[^"]*"|'[^']*')/,
  /boundary-space\s+strip/,
  /(?:ordering|construction)\s+\w+/,
  /copy-namespaces\s+[\w-]+\s*,\s*[\w-]+/,
];
const IDLE_DECLARATIONS = new RegExp(
  `\\bdeclare\\s+(?:${IDLE_SETTINGS.map(({ source }) => source).join('|')})\\s*;`,
  'g',
);

export function compileQuery(source: Source, variableNames: readonly string[], resolve: Resolve): Query {
  try {
    const program = new Program<undefined>(
      source.text.replace(IDLE_DECLARATIONS, ''),
      fontoxpath.Language.XQUERY_3_1_LANGUAGE,
    );
    const open = (location: Item): XmlDocument =>
      createDocument([parseSource(resolveOrFail(resolve, textOfItem(location), source))]);
    for (const call of findAll(program.syntax, 'functionCallExpr')) {
      const { prefix, local } = nameIn(call);
      if (local === 'doc' && ['', 'fn'].includes(prefix))
        program.delegate(call, ([locations = []]) => locations.map(open));
    }
    const run = program.link(variableNames, 'as-text');
    return (variables) => {
      const bindings = new Map([...variables].map(([name, variable]) => [name, bind(name, variable)]));
      const [first] = run(undefined, undefined, bindings);
      const node = typeof first === 'object' && first.kind === 'document' ? first.children[0] : first;
      if (typeof node === 'object' && node.kind === 'element') return cloneNode(node);
      return node === undefined ? undefined : textOfItem(node);
    };
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    throw new EngineError(`"${source.key}" does not compile: ${error.message}`, { cause: error });
  }
}

const INTEGER_BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32, long: 64 };

function bind(name: string, variable: QueryVariable): Binding {
  if ('kind' in variable) return createDocument([cloneNode(variable)]);
  const type = `xs:${variable.type}`;
  const text = variable.text.trim();
  const refuse = (): never => {
    throw new EngineError(`the variable $${name} is "${variable.text}", which is not an ${type}`);
  };
  switch (variable.type) {
    case 'string':
      return { type, value: variable.text };
    case 'boolean':
      return { type, value: text.toLowerCase() === 'true' };
    case 'float':
    case 'double':
      return /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/.test(text) ? { type, value: Number(text) } : refuse();
    default: {
      const integer = /^[+-]?\d+(?:\.0)?$/.test(text) ? BigInt(text.replace('.0', '')) : refuse();
      const bits = INTEGER_BITS[variable.type];
      if (bits !== undefined && BigInt.asIntN(bits, integer) !== integer) refuse();
      // fontoxpath's integers are doubles. As a text node, a longer one keeps its digits wherever it is only copied.
      const value = Number(integer);
      return Number.isSafeInteger(value) ? { type: 'xs:integer', value } : new XmlText(String(integer));
    }
  }
}
