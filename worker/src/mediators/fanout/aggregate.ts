import { type Ancestry, type Message, shareBody } from '@ganglion/shared/message';
import type { Group, Item } from '@ganglion/shared/state';
import { sequenceName } from '../../artifacts/sequence.ts';
import {
  child,
  defineMediator,
  element,
  integer,
  mediators,
  oneOf,
  optional,
  optionalChild,
  required,
  text,
} from '../../compiler/index.ts';
import { compileExpression, type Expression, expression } from '../../expressions/index.ts';
import { arrive, JOINERS, leaveSplit } from '../../runtime/fanout.ts';
import { type Block, Fault, handleFault, type Outcome, runInline, STOP, type Task } from '../../runtime/index.ts';
import { correlate } from './correlation.ts';
import { count, leastBound } from './count.ts';
import { jsonMerger, type Merger, xmlMerger } from './merge.ts';

const completeCondition = element({
  timeout: optional(integer, 'Seconds from the first arrival, after which it completes with what has arrived.', 0),
  messageCount: optionalChild(
    element({
      min: optional(count, 'Completes as soon as this many have arrived. -1 sets no bound.'),
      max: optional(count, 'The same as `min`.'),
    }),
    'Completes before every branch has arrived.',
  ),
});

const onComplete = element(
  {
    expression: optional(expression, 'Selects what each message adds. By default, its payload.'),
    sequence: optional(sequenceName, 'The sequence to run, when it holds no mediators.'),
    enclosingElementProperty: optional(
      text,
      'An XML property whose element wraps the result; for JSON, its name is the key.',
    ),
    aggregateElementType: optional(
      oneOf('root', 'child'),
      'For JSON: an array with an entry for each message, or one merged object.',
      'root',
    ),
    steps: mediators('What runs on the joined message. With none, it is dropped.'),
  },
  ({ expression: given, sequence, enclosingElementProperty, aggregateElementType, steps }, site) => {
    const selection = given ?? compileExpression('$body/*[1]', site);
    const merger: Merger =
      selection.language === 'xpath'
        ? xmlMerger(site, selection, enclosingElementProperty)
        : jsonMerger(site, selection, enclosingElementProperty, aggregateElementType);
    const block: Block = site.block(steps.length > 0 ? steps : [site.step(() => sequence ?? (() => STOP))]);
    return { merger, block };
  },
);

/** The split that a join with this `id` gathers. A join with none takes any split, but cannot count a named one's. */
function joinedSplit({ lineage }: Message, id: string | undefined): { ancestry: Ancestry; total: number } | undefined {
  const match = lineage.findLast((ancestry) => ancestry.id === id);
  if (match) return { ancestry: match, total: match.total };
  return id === undefined && lineage[0] ? { ancestry: lineage[0], total: 0 } : undefined;
}

function correlates(condition: Expression, message: Message, emptyFaults: boolean): boolean {
  const result = condition.evaluate(message);
  if (emptyFaults && typeof result === 'object' && result.kind === 'xml' && result.nodes.length === 0) {
    throw new Fault(`Failed to evaluate correlate expression: ${condition.source}`);
  }
  return result !== undefined && result !== false;
}

export const aggregate = defineMediator({
  element: 'aggregate',
  summary:
    'Joins the branches of a `clone` or an `iterate` into one message, in branch order. Exactly one worker carries on.',
  fields: {
    id: optional(text, 'The `id` of the split to join.'),
    correlateOn: optionalChild(
      element({ expression: required(expression, 'The messages for which it holds are joined.') }),
      'Also joins messages that no split made, across all requests.',
    ),
    completeCondition: optionalChild(completeCondition, 'When to complete, other than when every branch has arrived.'),
    onComplete: child(onComplete, 'How to merge, and what to do with the result.'),
  },
  example: {
    flow: `<property name="wrapper"><stock xmlns=""/></property>
<iterate expression="//bin">
  <target>
    <sequence>
      <call><endpoint><http method="post" uri-template="http://backend.example/count"/></endpoint></call>
    </sequence>
  </target>
</iterate>
<aggregate>
  <completeCondition timeout="10"/>
  <onComplete expression="//bin" enclosingElementProperty="wrapper"><respond/></onComplete>
</aggregate>`,
    request: '<depot><bin>A</bin><bin>B</bin></depot>',
    response: '<stock><bin>A</bin><bin>B</bin></stock>',
  },
  build({ id, correlateOn, completeCondition: condition, onComplete: { merger, block } }, site) {
    const { emptyCorrelationFaults, everyArrivalContinues, lateArrivalsRegroup: regroup } = site.dialect;
    const { min, max } = condition?.messageCount ?? {};
    const timeoutMs = Math.max(0, condition?.timeout ?? 0) * 1000;
    const afterArriving: Outcome = everyArrivalContinues ? undefined : STOP;

    /** Runs `onComplete`. If that does not stop, `heir` goes on past the aggregate with the payload as merged. */
    async function complete(task: Task, joined: Message, parts: readonly Item[], heir?: Message): Promise<Outcome> {
      try {
        merger.merge(joined, parts);
        const inherits = heir && !everyArrivalContinues;
        if (inherits) heir.body = shareBody(joined.body);
        return (await runInline(joined, task, block)) && inherits ? undefined : afterArriving;
      } catch (error) {
        await handleFault(joined, task, error);
        return afterArriving;
      }
    }

    function completeGroup(group: Group, task: Task, heir?: Message): Promise<Outcome> {
      leaveSplit(group.base, group, 'joined');
      if (heir && !everyArrivalContinues) leaveSplit(heir, group, 'heir');
      return complete(
        task,
        group.base,
        group.parts.map(({ part }) => part),
        heir,
      );
    }
    site.define(JOINERS, site.address, { complete: completeGroup });

    return async (message, task) => {
      const correlated =
        correlateOn !== undefined && correlates(correlateOn.expression, message, emptyCorrelationFaults);
      const joined = joinedSplit(message, id);
      if (!joined && !correlated) return undefined;
      const arrival = {
        message,
        part: merger.partOf(message),
        expected: leastBound(message, joined?.total ?? 0, min, max),
        timeoutMs,
        regroup,
      };
      if (!joined)
        return correlate(
          task,
          site.address,
          arrival,
          (base, parts, heir) => complete(task, base, parts, heir),
          afterArriving,
        );
      const group = await arrive(task, site.address, message, joined.ancestry, arrival);
      return group ? completeGroup(group, task, message) : afterArriving;
    };
  },
});
