/** The `${…}` language. */

import type { Message } from '@ganglion/shared/message';
import { describeError, type Logger } from '@ganglion/shared/telemetry';
import type { Site } from '../../compiler/index.ts';
import { Fault } from '../../runtime/fault.ts';
import type { Evaluation, Evaluator } from '../expression.ts';
import { jsonResult, resultText } from '../values.ts';
import { Parser } from './parser.ts';

/**
 * Compiles the text between `${` and `}`. What cannot be evaluated is missing, prints as nothing and logs a warning.
 * Only what is wrong beyond the expression, such as an unreadable body, faults.
 */
export function compileSynapseExpression(source: string, site: Site): Evaluation {
  const term = new Parser(source, site).whole();
  const run: Evaluator = term.result ?? ((message) => jsonResult(term.value(message)));
  const warn = warnerAt(site, source);
  const evaluate: Evaluator = (message) => {
    try {
      const result = run(message);
      if (result === undefined) warn(message, 'what it refers to is missing');
      return result;
    } catch (error) {
      if (error instanceof Fault) throw error;
      warn(message, describeError(error));
      return undefined;
    }
  };
  const { dialect } = site;
  const text = (message: Message): string => resultText(evaluate(message), dialect) ?? '';
  return { language: 'synapse', jsonPath: term.jsonPath, evaluate, text };
}

function warnerAt({ compiler, location }: Site, source: string): (message: Message, cause: string) => void {
  let log: Logger | undefined;
  compiler.onStart.push((host) => {
    log = host.log;
    return undefined;
  });
  const subject = `${location.file}:${location.line}: \${${source}} is empty`;
  return ({ flow }, cause) => log?.write('warn', `${subject}: ${cause}`, { requestId: flow.id });
}
