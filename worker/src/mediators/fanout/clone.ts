import { integerValue, type Message } from '@ganglion/shared/message';
import { ConfigError, children, defineMediator, named, optional } from '../../compiler/index.ts';
import { assertWithinBranchLimit } from '../../runtime/fanout.ts';
import { Fault } from '../../runtime/index.ts';
import { count } from './count.ts';
import { splitAction, splitFields } from './splitting.ts';
import { target } from './target.ts';

export const clone = defineMediator({
  element: 'clone',
  summary: 'Sends a copy of the message down each target, in parallel.',
  fields: {
    ...splitFields,
    iterations: optional(count, 'Runs its one target this many times, with `CLONED_ITERATION_INDEX` counting from 1.'),
    targets: named('target', children(target, 'One branch.')),
  },
  example: {
    flow: `<clone>
  <target endpoint="north"/>
  <target endpoint="south"/>
</clone>`,
    definitions: `<endpoint name="north"><address uri="http://backend.example/north"/></endpoint>
<endpoint name="south"><address uri="http://backend.example/south"/></endpoint>`,
    request: '{"sku":"kite"}',
    response: '{"sku":"kite"}',
  },
  build({ iterations, targets, ...options }, site) {
    if (iterations && targets.length !== 1)
      throw new ConfigError('conflicting-attributes', 'with "iterations" it takes exactly one <target>');
    return splitAction(site, {
      ...options,
      abortOnFault: site.dialect.sequentialFaultAborts,
      divide(parent: Message, task) {
        const length = Math.max(0, iterations?.(parent) ?? targets.length);
        assertWithinBranchLimit(task, length);
        return Array.from({ length }, () => undefined);
      },
      branch(message, index) {
        if (iterations) message.properties.set('CLONED_ITERATION_INDEX', integerValue(index + 1));
        const open = targets[iterations ? 0 : index];
        if (!open) throw new Fault(`<clone> has no target ${index + 1}`);
        return open(message);
      },
    });
  },
});
