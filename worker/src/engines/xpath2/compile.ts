import { findChild, textOf, type XmlElement, type XmlNode, XmlText } from '@ganglion/shared/xml';
import fontoxpath from 'fontoxpath';
import {
  type XPathArgument,
  type XPathScope,
  XPathSyntaxError,
  type XPathSyntaxErrorKind,
  type XPathValue,
} from '../../expressions/xpath/index.ts';
import { type Item, Program } from '../fonto/program.ts';
import { argumentsOf, findAll, nameIn } from '../fonto/syntax.ts';
import { EngineError } from '../sources.ts';

interface Evaluation<Env> {
  readonly env: Env;
  readonly node: XmlNode;
}

const NO_BINDINGS = new Map<string, never>();
const ERROR_KINDS: Readonly<Record<string, XPathSyntaxErrorKind>> = {
  XPST0008: 'unknown-variable',
  XPST0017: 'unknown-function',
  XPST0081: 'unbound-prefix',
};

/** Properties are mostly text. Left untyped, they take part in `$ctx:n + 1` as they do in XPath 1.0. */
const UNTYPED = 'if (. instance of xs:string) then xs:untypedAtomic(.) else .';

export function compile<Env>(source: string, scope: XPathScope<Env>): (env: Env, node: XmlNode) => XPathValue {
  try {
    // Configurations bind `fn` to drafts of its namespace, and mean the standard functions all the same.
    const namespaces = new Map([...scope.namespaces].filter(([prefix]) => prefix !== 'fn'));
    const program = new Program<Evaluation<Env>>(source, fontoxpath.Language.XPATH_3_1_LANGUAGE, namespaces);
    delegateVariables(program, scope);
    delegateFunctions(program, scope);
    const run = program.link([], 'typed');
    return (env, node) => toValue(run({ env, node }, node, NO_BINDINGS));
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    throw new XPathSyntaxError(ERROR_KINDS[error.message.slice(0, 8)] ?? 'syntax', error.message);
  }
}

function delegateVariables<Env>(program: Program<Evaluation<Env>>, scope: XPathScope<Env>): void {
  const own = new Set(findAll(program.syntax, 'varName').map(textOf));
  for (const reference of findAll(program.syntax, 'varRef')) {
    const { prefix, local } = nameIn(reference);
    const read = prefix === '' && own.has(local) ? undefined : scope.variable(prefix, local);
    if (read) program.delegate(reference, (_args, { env }) => toItems(read(env)), UNTYPED);
  }
}

function delegateFunctions<Env>(program: Program<Evaluation<Env>>, scope: XPathScope<Env>): void {
  for (const call of findAll(program.syntax, 'functionCallExpr')) {
    const { prefix, local } = nameIn(call);
    if (prefix === 'xs' || local === 'call') continue;
    const apply = scope.function(scope.namespaces.has(prefix) ? prefix : '', local, argumentsOf(call).map(describe));
    if (!apply) continue;
    program.delegate(
      call,
      (args, { env, node }) => toItems(apply(args.map(toValue), env, { node, position: 1, size: 1 })),
      UNTYPED,
    );
  }
}

/** The host learns the value of a literal, and of any other argument only that it is computed. */
function describe(argument: XmlElement): XPathArgument {
  const value = argument.local === 'stringConstantExpr' ? findChild(argument, 'value') : undefined;
  return value ? { kind: 'string', value: textOf(value) } : { kind: 'variable', prefix: '', local: 'argument' };
}

function toItems(value: XPathValue): Item[] {
  return Array.isArray(value) ? value : value === null ? [] : [value];
}

function toValue(items: Item[]): XPathValue {
  const [first] = items;
  if (items.length === 1 && first !== undefined && typeof first !== 'object') return first;
  return items.map((item) => (typeof item === 'object' ? item : new XmlText(String(item))));
}
