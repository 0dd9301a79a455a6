import {
  boolean,
  ConfigError,
  child,
  children,
  defineMediator,
  element,
  integer,
  named,
  oneOf,
  optional,
  required,
} from '../../compiler/index.ts';
import { expression } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';
import { count, leastBound } from './count.ts';
import { collected, gatherer } from './gathering.ts';
import { becomeItem, jsonItem, matchedItem } from './items.ts';
import { enclosingElementOf, resultFields } from './result-type.ts';
import { splitAction } from './splitting.ts';
import { branchSequence } from './target.ts';

const aggregation = element({
  expression: required(expression, 'Selects what each branch adds.'),
  condition: optional(expression, 'A branch for which it is false is left out.'),
  timeout: optional(
    integer,
    'Milliseconds from the first arrival, after which the flow goes on with what has arrived.',
    0,
  ),
  min: named('min-messages', optional(count, 'Goes on as soon as this many have arrived.')),
  max: named('max-messages', optional(count, 'The same as `min-messages`.')),
});

export const scatterGather = defineMediator({
  element: 'scatter-gather',
  summary: 'Runs each sequence on a copy of the message, joins their results in that order, and goes on once.',
  fields: {
    parallel: named(
      'parallel-execution',
      optional(boolean, 'With `false`, each starts when the one before has ended or sent.', true),
    ),
    target: required(oneOf('body', 'variable'), 'Where the results go.'),
    ...resultFields,
    aggregation: child(aggregation, 'How the results are joined.'),
    sequences: named('sequence', children(branchSequence, 'One branch.')),
  },
  example: {
    flow: `<scatter-gather target="body" result-content-type="JSON">
  <aggregation expression="\${payload}"/>
  <sequence><payloadFactory media-type="json"><format>{"by":"road"}</format></payloadFactory></sequence>
  <sequence><payloadFactory media-type="json"><format>{"by":"rail"}</format></payloadFactory></sequence>
</scatter-gather>`,
    request: '{}',
    response: '[{"by":"road"},{"by":"rail"}]',
  },
  build({ parallel, target, resultType, enclosingElement, variable, aggregation: join, sequences }, site) {
    const { content } = site;
    const enclosing = enclosingElementOf(resultType, enclosingElement);
    if (sequences.length === 0) throw new ConfigError('required-element', 'add a <sequence> element');
    if (target === 'variable' && !variable)
      throw new ConfigError('required-attribute', 'target="variable" also needs "target-variable"');

    const endingAtJoin = gatherer(site, {
      contribute(message, total) {
        if (join.condition && !join.condition.test(message)) return undefined;
        const part = enclosing ? matchedItem(join.expression, message) : jsonItem(join.expression.json(message));
        return {
          part,
          keepsMessage: target === 'body',
          expected: leastBound(message, total, join.min, join.max),
          timeoutMs: join.timeout,
        };
      },
      merge(message, parts) {
        const result = collected(parts, enclosing);
        if (target === 'variable') return void message.variables.set(variable ?? '', result ?? '');
        becomeItem(content, message, result);
        message.axis2.delete('NO_ENTITY_BODY');
        if (!enclosing || message.isRest) content.setType(message, enclosing ? 'application/xml' : 'application/json');
      },
    });
    const branches = sequences.map((sequence, index) => endingAtJoin(() => sequence, String(index)));
    return splitAction(site, {
      id: site.address,
      continueParent: false,
      sequential: !parallel,
      divide: () => branches.map(() => undefined),
      branch(_, index) {
        const branch = branches[index];
        if (!branch) throw new Fault(`<scatter-gather> has no sequence ${index + 1}`);
        return branch;
      },
    });
  },
});
