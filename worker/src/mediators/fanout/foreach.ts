import { copyMessage, integerValue, type Message } from '@ganglion/shared/message';
import { type Item, UnavailableError } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { cloneNode } from '@ganglion/shared/xml';
import { sequenceName } from '../../artifacts/sequence.ts';
import {
  boolean,
  ConfigError,
  defineMediator,
  named,
  optional,
  optionalChild,
  type Site,
  text,
  type Values,
} from '../../compiler/index.ts';
import { expression } from '../../expressions/index.ts';
import { assertWithinBranchLimit } from '../../runtime/fanout.ts';
import { type Action, type Block, leave, runInline, STOP } from '../../runtime/index.ts';
import { Collection } from './collection.ts';
import { collected, gatherer } from './gathering.ts';
import { becomeItem, isJsonItem } from './items.ts';
import { enclosingElementOf, resultFields } from './result-type.ts';
import { splitAction } from './splitting.ts';
import { branchSequence } from './target.ts';

const fields = {
  expression: optional(expression, 'Selects the parts to go through in turn, on the message itself.'),
  id: optional(text, 'With `expression`: a prefix for `FOREACH_COUNTER` and `FOREACH_ORIGINAL_MESSAGE`.'),
  continueLoopOnFailure: optional(boolean, 'With `expression`: a part that faults does not end the loop.', false),
  collection: optional(expression, 'Selects the parts to run as branches, which may call backends.'),
  parallel: named(
    'parallel-execution',
    optional(boolean, 'With `false`, each starts when the one before has ended or sent.', true),
  ),
  counter: named('counter-variable', optional(text, 'When not parallel, the variable that counts from 0.')),
  updateOriginal: named(
    'update-original',
    optional(boolean, 'With `false`, the results go to `target-variable`.', true),
  ),
  ...resultFields,
  detached: named('continue-without-aggregation', optional(boolean, 'Goes on at once, and leaves the results.', false)),
  sequenceKey: named('sequence', optional(sequenceName, 'The sequence to run on each part.')),
  sequence: optionalChild(branchSequence, 'The mediators to run on each part.'),
};
type Options = Values<typeof fields>;

/** The `expression` form: one message goes through the parts, so its properties carry over. */
function loop(
  collection: Collection,
  body: () => Block,
  { id, continueLoopOnFailure }: Options,
  { content }: Site,
): Action {
  const prefix = id ? `${id}_` : '';
  return async (message, task) => {
    const items = collection.items(message);
    if (items.length === 0) return;
    assertWithinBranchLimit(task, items.length);
    const original = copyMessage(message);
    const results: Item[] = [];
    const asJson = isJsonItem(items[0]);
    const whole = asJson
      ? content.jsonText(message)
      : ({ kind: 'xml', nodes: [cloneNode(content.envelope(message))] } as const);
    message.properties.set(`${prefix}FOREACH_ORIGINAL_MESSAGE`, whole).set(`${prefix}FOREACH_COUNTER`, integerValue(0));
    for (const [index, item] of items.entries()) {
      becomeItem(content, message, item);
      let ranThrough = true;
      try {
        ranThrough = await runInline(message, task, body());
        results.push(collection.resultOf(message, asJson));
      } catch (error) {
        if (!continueLoopOnFailure || error instanceof UnavailableError) throw error;
        task.log('warn', message, `<foreach> leaves out part ${index}: ${describeError(error)}`);
      }
      while (message.position.length > original.position.length) leave(message);
      message.properties.set(`${prefix}FOREACH_COUNTER`, integerValue(index + 1));
      if (!ranThrough) break;
    }
    message.body = original.body;
    collection.replace(message, results, 'at the end');
  };
}

/** The `collection` form: a split and a join. */
function fanOut(collection: Collection, body: () => Block, options: Options, site: Site): Action {
  const { parallel, counter, updateOriginal, variable, detached } = options;
  const enclosing =
    updateOriginal || detached ? undefined : enclosingElementOf(options.resultType, options.enclosingElement);
  if (!updateOriginal && !detached && !variable)
    throw new ConfigError('required-attribute', 'update-original="false" also needs "target-variable"');
  const resultIsJson = (message: Message): boolean =>
    updateOriginal ? site.content.isJson(message) : enclosing === undefined;
  const block = detached
    ? site.block([site.step(() => body), site.step(() => () => STOP)], { name: 'each' })
    : gatherer(site, {
        contribute: (message, total) => ({
          part: collection.resultOf(message, resultIsJson(message)),
          expected: total,
        }),
        merge(message, parts) {
          if (updateOriginal) collection.replace(message, parts, 'in place');
          else message.variables.set(variable ?? '', collected(parts, enclosing) ?? '');
        },
      })(body, 'each');
  const split = splitAction(site, {
    id: site.address,
    continueParent: detached,
    sequential: !parallel,
    divide: (parent) => collection.items(parent),
    branch(message, index, item) {
      becomeItem(site.content, message, item);
      if (isJsonItem(item)) site.content.setType(message, 'application/json');
      message.axis2.delete('NO_ENTITY_BODY');
      if (counter && !parallel) message.variables.set(counter, integerValue(index));
      return block;
    },
  });
  return (message, task) => (collection.items(message).length > 0 ? split(message, task) : undefined);
}

export const foreach = defineMediator({
  element: 'foreach',
  summary: 'Runs a sequence on each part of the payload, puts the results back in place of the parts, and goes on.',
  fields,
  example: {
    flow: `<foreach collection="\${payload.lines}">
  <sequence>
    <payloadFactory media-type="json"><format>{"total":\${payload.price * payload.count}}</format></payloadFactory>
  </sequence>
</foreach>`,
    request: '{"order":7,"lines":[{"price":3,"count":2},{"price":5,"count":1}]}',
    response: '{"order":7,"lines":[{"total":6},{"total":5}]}',
  },
  build(options, site) {
    const { sequence, sequenceKey } = options;
    const selection = options.collection ?? options.expression;
    const body = sequence ? () => sequence : sequenceKey;
    if (!selection) throw new ConfigError('required-attribute', 'add the attribute "collection" or "expression"');
    if (!body) throw new ConfigError('required-element', 'add a <sequence> element, or name one in "sequence"');
    const collection = new Collection(site.content, selection);
    if (options.collection) return fanOut(collection, body, options, site);
    const sender = site
      .children()
      .flatMap((child) => child.children())
      .find(({ element }) => /^(send|call|callout)$/.test(element.local));
    if (sender) {
      throw new ConfigError(
        'invalid-element',
        `with "expression" its sequence cannot hold <${sender.element.local}>; use "collection", or <iterate>`,
      );
    }
    return loop(collection, body, options, site);
  },
});
