import type { Message } from '@ganglion/shared/message';
import type { XmlNode } from '@ganglion/shared/xml';
import type { Site } from '../compiler/index.ts';
import type { Evaluation, Expression } from './expression.ts';
import { compileJsonEval } from './json-eval.ts';
import { compileSynapseExpression } from './synapse/index.ts';
import { compileSynapseXPath } from './synapse-xpath/index.ts';
import { resultJson, resultText } from './values.ts';

/** Compiles an expression with the namespaces in scope at `site`. */
export function compileExpression(source: string, site: Site): Expression {
  const { content, dialect } = site;
  const evaluation = compileInItsLanguage(source.trim(), site);
  const { language, jsonPath, evaluate } = evaluation;
  const text = evaluation.text ?? ((message: Message) => resultText(evaluate(message), dialect));
  return {
    source,
    language,
    jsonPath,
    evaluate,
    text,
    test: evaluation.test ?? ((message) => text(message)?.toLowerCase() === 'true'),
    json: (message) => resultJson(evaluate(message), content),
    nodes(message) {
      const result = evaluate(message);
      return typeof result === 'object' && result.kind === 'xml' ? (result.nodes as XmlNode[]) : [];
    },
  };
}

function compileInItsLanguage(source: string, site: Site): Evaluation {
  if (source.startsWith('${') && source.endsWith('}')) return compileSynapseExpression(source.slice(2, -1), site);
  if (/^json-eval\([^)]*$/.test(source)) throw new Error('"json-eval(" is never closed with ")"');
  const path = /^json-eval\((.*)\)$/s.exec(source)?.[1];
  return path === undefined ? compileSynapseXPath(source, site) : compileJsonEval(path.trim(), site);
}
