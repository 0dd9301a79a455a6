/** The roots and functions of `${…}` that reach into the message or the configuration. */

import { configValue } from '@ganglion/shared/config';
import { isJsonNumberText, JsonNumber, type JsonValue } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { Site } from '../../compiler/index.ts';
import type { Evaluator, Result } from '../expression.ts';
import { remembering } from '../remembering.ts';
import { type ScopeName, scopeReader } from '../scopes/index.ts';
import { hashicorpLookUp, vaultLookUp } from '../scopes/secrets.ts';
import { compileSynapseXPath, compileXPath1 } from '../synapse-xpath/index.ts';
import { resultJson, resultText } from '../values.ts';
import { prepared, type SynapseFunction } from './functions.ts';
import { EvaluationError, type Term } from './term.ts';

/** What stands before a name, as in `headers.Accept`. */
export const NAMED_ROOTS: ReadonlyMap<string, (name: string, site: Site) => Term> = new Map([
  ['vars', (name, site) => typed(inScope('variable', name, site), site)],
  ['headers', (name, site) => numeric(inScope('transport', name, site), site)],
  ['props.synapse', (name, site) => numeric(inScope('default', name, site), site)],
  ['props.axis2', (name, site) => numeric(inScope('axis2', name, site), site)],
  ['params.queryParams', (name, site) => numeric(inScope('default', `query.param.${name}`, site), site)],
  ['params.pathParams', (name, site) => numeric(inScope('default', `uri.var.${name}`, site), site)],
  ['params.uriParams', (name, site) => numeric(inScope('default', `uri.var.${name}`, site), site)],
  ['params.functionParams', (name, site) => numeric(inScope('func', name, site), site)],
  ['configs', (name, site) => numeric(once(configValue(site.compiler.project, name)), site)],
]);

/** Other spellings of a root's first word. */
export const ROOT_ALIASES: ReadonlyMap<string, string> = new Map([
  ['var', 'vars'],
  ['properties', 'props'],
]);

function once(value: string | undefined): Evaluator {
  return () => value;
}

function inScope(scope: ScopeName, name: string, site: Site): Evaluator {
  const read = scopeReader(scope, site);
  return (message) => read(message, name);
}

function typed(result: Evaluator, { content, dialect }: Site): Term {
  const operand = (value: Result): JsonValue | undefined =>
    typeof value === 'object' && value.kind === 'xml' ? resultText(value, dialect) : resultJson(value, content);
  return { result, value: (message) => operand(result(message)) };
}

/** Text that is written as a number is one. With a leading zero it stays text, as a postal code must. */
function numeric(read: Evaluator, site: Site): Term {
  return typed((message) => {
    const value = read(message);
    return typeof value === 'string' && isJsonNumberText(value) ? { kind: 'json', json: new JsonNumber(value) } : value;
  }, site);
}

/** `xpath(path)`, or `xpath(path, variable)` for a path into an XML variable. */
function xpath([path, variable]: readonly Term[], name: string, site: Site): Term {
  const sourceOf = (steps: JsonValue | undefined, from: JsonValue | undefined): string | undefined => {
    if (typeof steps !== 'string') return undefined;
    return variable ? (typeof from === 'string' ? `$var:${from}${steps}` : undefined) : steps;
  };
  const written = sourceOf(path?.constant, variable?.constant);
  if (written !== undefined) return typed(compileSynapseXPath(written, site).evaluate, site);
  const compile = remembering((source) => compileXPath1(source, site));
  return typed((message) => {
    const source = sourceOf(path?.value(message), variable?.value(message));
    if (source === undefined) throw new EvaluationError(`${name} needs strings`);
    return compile(source).evaluate(message);
  }, site);
}

function exists([term]: readonly Term[]): Term {
  return {
    value(message) {
      try {
        return (term?.value(message) ?? null) !== null;
      } catch (error) {
        if (error instanceof EvaluationError) return false;
        throw error;
      }
    },
  };
}

/** `registry(key)`, and with a second argument `registry(key).property(name)`. */
function registry([key, property]: readonly Term[], name: string, site: Site): Term {
  const read = scopeReader('registry', site);
  const text = (term: Term | undefined, message: Message): string => {
    const value = term?.value(message);
    if (typeof value !== 'string') throw new EvaluationError(`${name} needs a string`);
    return value;
  };
  return typed((message) => read(message, text(key, message) + (property ? `@${text(property, message)}` : '')), site);
}

function literals(args: readonly Term[]): (string | undefined)[] {
  return args.map(({ constant }) => (typeof constant === 'string' ? constant : undefined));
}

export const LOOK_UP_FUNCTIONS: Readonly<Record<string, SynapseFunction>> = {
  xpath: { arity: [1, 2], build: xpath },
  exists: { arity: [1, 1], build: exists },
  registry: { arity: [1, 2], build: registry },
  'wso2-vault': prepared(1, 1, (site, terms) => {
    const lookUp = vaultLookUp(site, literals(terms));
    return (args) => lookUp(args.text(0));
  }),
  'hashicorp-vault': prepared(2, 3, (site, terms) => {
    const lookUp = hashicorpLookUp(site, literals(terms));
    return (args) => lookUp(args.text(0), args.text(1), ...(args.has(2) ? [args.text(2)] : []));
  }),
};
