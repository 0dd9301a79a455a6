import { isTrue, type Message } from '@ganglion/shared/message';
import { ConfigError, type Site } from '../../compiler/index.ts';
import { doubleToString } from '../../java/index.ts';
import type { Evaluation, Evaluator, Result } from '../expression.ts';
import { resultText } from '../values.ts';
import {
  compileXPath,
  parseXPath,
  type Expression as Syntax,
  toBoolean,
  toText,
  type XPathOptions,
  XPathSyntaxError,
  type XPathValue,
} from '../xpath/index.ts';
import { compileXPath2, FAILOVER_SETTING } from './failover.ts';
import { compileGetProperty, type TextArgument } from './get-property.ts';
import { compileVariable, literalOf, toXPathValue, xpathScope } from './scope.ts';

/** XPath 1.0, or a later one for what 1.0 cannot compile, if the configuration allows that. */
export function compileSynapseXPath(source: string, site: Site): Evaluation {
  try {
    return compileXPath1(source, site);
  } catch (error) {
    if (!(error instanceof XPathSyntaxError) || error.kind === 'unbound-prefix') throw error;
    if (isTrue(site.compiler.project.settings.get(FAILOVER_SETTING))) {
      const run = compileXPath2(source, site);
      const text = (message: Message): string | undefined => {
        const value = run(message);
        return typeof value === 'number' ? toText(value) : resultText(toResult(value), site.dialect);
      };
      return { ...evaluationOf(run), text };
    }
    if (!error.message.startsWith('there is no function')) throw error;
    const fix = `if it is from XPath 2.0, set ${FAILOVER_SETTING}=true in conf/synapse.properties`;
    throw new ConfigError('missing-function', `${error.message}; ${fix}`);
  }
}

/** The context node is the envelope, which is only parsed if the expression goes there. */
export function compileXPath1(source: string, site: Site): Evaluation {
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
