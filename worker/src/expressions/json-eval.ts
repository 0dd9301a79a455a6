import { type JsonValue, parseJson } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { Site } from '../compiler/index.ts';
import type { Content } from '../content/index.ts';
import { Fault } from '../runtime/fault.ts';
import type { Evaluation, Evaluator, Result } from './expression.ts';
import { compileBraced } from './inline.ts';
import { compileJsonPath, type JsonPath, JsonPathError } from './json-path/index.ts';
import { remembering } from './remembering.ts';
import { compileVariable } from './synapse-xpath/scope.ts';
import { jsonResult, resultJson, valueText } from './values.ts';

/** Such as `$ctx:order.lines[0]`: the property's name ends at the first dot or bracket. */
const INTO_PROPERTY = /^\$(ctx|trp|axis2|func|var):([^.[]+)(.*)$/s;

/** What stands inside `json-eval(…)`. */
export function compileJsonEval(source: string, site: Site): Evaluation {
  const [, prefix, name = '', steps] = INTO_PROPERTY.exec(source) ?? [];
  const property = prefix === undefined ? undefined : compileVariable(prefix, name, site);
  const path = compilePath(property ? `$${steps}` : source, site);
  if (property) return evaluationOf(fromProperty(property, name, path, site));
  const { content } = site;
  const evaluation = evaluationOf((message) => read(pathFor(path, message), payloadJson(message, content)));
  if (typeof path === 'function') return evaluation;
  if (!path.isRoot) return { ...evaluation, jsonPath: path };
  const text = (message: Message): string => (hasPayload(message, content) ? content.jsonText(message) : '');
  return { ...evaluation, jsonPath: path, text };
}

function hasPayload(message: Message, content: Content): boolean {
  return content.isJson(message) || content.payload(message) !== undefined;
}

/** Undefined if the body is empty. */
export function payloadJson(message: Message, content: Content): JsonValue | undefined {
  return hasPayload(message, content) ? content.json(message) : undefined;
}

type Path = JsonPath | ((message: Message) => JsonPath);

function compilePath(source: string, site: Site): Path {
  const compile = remembering((text) => compileJsonPath(text, site.compiler.limits));
  const computed = compileBraced(source, site);
  return computed ? (message) => compile(computed(message)) : compile(source);
}

function pathFor(path: Path, message: Message): JsonPath {
  return typeof path === 'function' ? path(message) : path;
}

/** A function with nothing to work on, such as `max()` of an empty array, counts as a missing path. */
function read(path: JsonPath, root: JsonValue | undefined): Result {
  try {
    return root === undefined ? undefined : jsonResult(path.read(root));
  } catch (error) {
    if (error instanceof JsonPathError) return undefined;
    throw error;
  }
}

function fromProperty(property: Evaluator, name: string, path: Path, { content, compiler }: Site): Evaluator {
  const options = { maxDepth: compiler.limits.depth };
  return (message) => {
    const value = property(message);
    if (value === undefined || value === '') return undefined;
    const wanted = pathFor(path, message);
    if (wanted.isRoot && typeof value === 'string' && !/^\s*["[{]/.test(value)) return value;
    const root = typeof value === 'string' ? parseJson(value, options) : resultJson(value, content);
    const result = read(wanted, root);
    if (result !== undefined) return result;
    throw new Fault(`the property ${name} has nothing at the path ${wanted.source}`);
  };
}

function evaluationOf(evaluate: Evaluator): Evaluation {
  return { language: 'json-eval', evaluate, text: (message) => valueText(evaluate(message)) ?? '' };
}
