import { stringifyJson } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import { namespacesInScope } from '@ganglion/shared/xml';
import type { Site } from '../compiler/index.ts';
import { soapBody } from '../content/index.ts';
import type { Expression } from './expression.ts';
import { compileJsonPath } from './json-path/index.ts';
import { valueText } from './values.ts';
import { compileXPath, toBoolean, toText } from './xpath/index.ts';

/** Compiles an expression with the namespaces in scope at `site`. */
export function compileExpression(source: string, site: Site): Expression {
  const { content } = site;
  const path = /^\s*json-eval\((.*)\)\s*$/s.exec(source)?.[1];
  if (path !== undefined) {
    const jsonPath = compileJsonPath(path);
    const text = (message: Message): string => {
      const value = jsonPath.read(content.json(message));
      return typeof value === 'string' ? value : value === undefined ? '' : stringifyJson(value);
    };
    return {
      source,
      language: 'json-eval',
      jsonPath,
      text,
      test: (message) => text(message) === 'true',
      nodes: () => [],
    };
  }
  const evaluate = compileXPath<Message>(source, {
    namespaces: namespacesInScope(site.element),
    root: (message) => content.envelope(message),
    variable: (prefix, local) =>
      prefix === 'ctx'
        ? (message) => valueText(message.properties.get(local)) ?? null
        : (message) => [soapBody(content.envelope(message))],
    function: () => (args, message) => valueText(message.properties.get(toText(args[0] ?? null))) ?? null,
  });
  return {
    source,
    language: 'xpath',
    text: (message) => toText(evaluate(message)),
    test: (message) => toBoolean(evaluate(message)),
    nodes(message) {
      const value = evaluate(message);
      return Array.isArray(value) ? value : [];
    },
  };
}
