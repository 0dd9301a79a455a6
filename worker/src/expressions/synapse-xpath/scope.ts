/** What Synapse's variables and functions mean inside an XPath. */

import type { Message } from '@ganglion/shared/message';
import { namespacesInScope, type XmlElement, type XmlNode, type XmlParent } from '@ganglion/shared/xml';
import type { Site } from '../../compiler/index.ts';
import { soapBody, soapHeader } from '../../content/index.ts';
import { checkArity } from '../arity.ts';
import type { Evaluator, Result } from '../expression.ts';
import { type ScopeName, scopeReader } from '../scopes/index.ts';
import { valueText } from '../values.ts';
import { toText, type XPathArgument, type XPathFunction, type XPathScope, type XPathValue } from '../xpath/index.ts';
import { TEXT_FUNCTIONS } from './functions.ts';
import { compileGetProperty } from './get-property.ts';

const PREFIXES = new Map<string, ScopeName>([
  ['ctx', 'default'],
  ['axis2', 'axis2'],
  ['trp', 'transport'],
  ['func', 'func'],
  ['url', 'query'],
  ['var', 'variable'],
  ['sys', 'system'],
  ['operation', 'operation'],
]);

const SOAP_PARTS = new Map<string, (envelope: XmlElement) => XmlElement | undefined>([
  ['body', soapBody],
  ['header', soapHeader],
  ['env', (envelope) => envelope],
]);

/** Such as `$body` or `$ctx:name`. Undefined if there is no such variable. */
export function compileVariable(prefix: string, local: string, site: Site): Evaluator | undefined {
  const scope = PREFIXES.get(prefix);
  const read = scope && scopeReader(scope, site);
  const part = prefix === '' || prefix === 'ctx' ? SOAP_PARTS.get(local) : undefined;
  if (!part) return read && ((message) => read(message, local));
  const { content } = site;
  return (message) => {
    const element = part(content.envelope(message));
    return element && { kind: 'xml', nodes: [element] };
  };
}

export function toXPathValue(result: Result): XPathValue {
  if (typeof result !== 'object') return result ?? null;
  if (result.kind === 'xml') return result.nodes as XmlNode[];
  if (result.kind !== 'number') return valueText(result) ?? null;
  const number = Number(result.text);
  // As text, a LONG that no double can hold keeps its digits, and still takes part in arithmetic.
  return result.type === 'LONG' && !Number.isSafeInteger(number) ? result.text : number;
}

export function xpathScope(site: Site): XPathScope<Message> {
  return {
    namespaces: prefixesAt(site),
    variable(prefix, local) {
      const read = compileVariable(prefix, local, site);
      return read && ((message) => toXPathValue(read(message)));
    },
    function: (_, local, args) =>
      local === 'get-property' ? getProperty(args, site) : textFunction(local, args, site),
  };
}

function prefixesAt({ element, dialect }: Site): Map<string, string> {
  const namespaces = namespacesInScope(element);
  if (dialect.outermostPrefixWins) {
    for (let at: XmlParent | undefined = element.parent; at?.kind === 'element'; at = at.parent) {
      for (const { prefix, uri } of at.namespaces) namespaces.set(prefix, uri);
    }
  }
  namespaces.delete('');
  return namespaces;
}

export function literalOf(argument: XPathArgument): string | undefined {
  return argument.kind === 'string' ? argument.value : undefined;
}

function getProperty(args: readonly XPathArgument[], site: Site): XPathFunction<Message> {
  checkArity('get-property', args.length, [0, 3]);
  // Arguments depend on the context node, so XPath computes them, and they are handed over here for each call.
  let current: readonly XPathValue[] = [];
  const read = compileGetProperty(
    args.map((argument, index) => literalOf(argument) ?? (() => toText(current[index] ?? null))),
    site,
  );
  return (values, message) => {
    current = values;
    return toXPathValue(read(message));
  };
}

function textFunction(name: string, args: readonly XPathArgument[], site: Site): XPathFunction<Message> | undefined {
  const declared = TEXT_FUNCTIONS.get(name);
  if (!declared) return undefined;
  checkArity(name, args.length, declared.arity);
  const apply = declared.build(site, args.map(literalOf));
  return (values) => {
    const [text = '', ...more] = values.map(toText);
    return apply(text, ...more);
  };
}
