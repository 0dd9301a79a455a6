import type { Message } from '@ganglion/shared/message';
import type { Site } from '../compiler/index.ts';
import { doubleToString } from '../java/index.ts';
import type { Evaluation, Evaluator, Result } from './expression.ts';
import { compileGetProperty, type TextArgument } from './get-property.ts';
import {
  compileXPath,
  parseXPath,
  type Expression as Syntax,
  toBoolean,
  toText,
  type XPathOptions,
  type XPathValue,
} from './xpath/index.ts';
import { compileVariable, literalOf, toXPathValue, xpathScope } from './xpath-scope.ts';

/** XPath over a message. The context node is the envelope, which is only parsed if the expression goes there. */
export function compileSynapseXPath(source: string, site: Site): Evaluation {
  const { content } = site;
  const options: XPathOptions<Message> = { ...xpathScope(site), root: (message) => content.envelope(message) };
  const syntax = parseXPath(source);
  const lookUp = compileLookUp(syntax, options, site);
  if (lookUp)
    return { language: 'xpath', evaluate: lookUp, test: (message) => toBoolean(toXPathValue(lookUp(message))) };
  return evaluationOf(compileXPath(syntax, options));
}

function evaluationOf(run: (message: Message) => XPathValue): Evaluation {
  return {
    language: 'xpath',
    evaluate: (message) => toResult(run(message)),
    test: (message) => toBoolean(run(message)),
  };
}

/** An expression that only fetches a value skips XPath, and so keeps types that XPath lacks, such as INTEGER. */
function compileLookUp(syntax: Syntax, options: XPathOptions<Message>, site: Site): Evaluator | undefined {
  if (syntax.kind === 'variable') return compileVariable(syntax.prefix, syntax.local, site);
  if (syntax.kind !== 'call' || syntax.local !== 'get-property' || syntax.args.length > 3) return undefined;
  const computed = (argument: Syntax): TextArgument => {
    const run = compileXPath(argument, options);
    return (message) => toText(run(message));
  };
  return compileGetProperty(
    syntax.args.map((argument) => literalOf(argument) ?? computed(argument)),
    site,
  );
}

function toResult(value: XPathValue): Result {
  if (typeof value === 'number') return { kind: 'number', type: 'DOUBLE', text: doubleToString(value) };
  return Array.isArray(value) ? { kind: 'xml', nodes: value } : (value ?? undefined);
}
