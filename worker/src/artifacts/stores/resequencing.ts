import type { Stored } from '@ganglion/shared/state';
import { attributeOf } from '@ganglion/shared/xml';
import { boolean, ConfigError, integer } from '../../compiler/index.ts';
import { compileExpression } from '../../expressions/index.ts';
import { bury } from '../../runtime/index.ts';
import { parameterValue } from '../services/parameters.ts';
import { attend, neededSequence, type ProcessorKind, requiredParameter, runSequence } from './processing.ts';

/** Runs a sequence on messages in the order of a number in them. A round's `count` is the number that is next. */
export const resequencing: ProcessorKind = {
  name: 'resequencing',
  parameters: [
    'seqNumXpath',
    'nextEsbSequence',
    'requiredInitMessages',
    'requiredInitMessagesDelay',
    'deleteDuplicateMessages',
  ],
  build({ parameters }) {
    const sequence = requiredParameter(parameters, 'nextEsbSequence', neededSequence);
    const enough = parameterValue(parameters, 'requiredInitMessages', integer) ?? 4;
    const patienceMs = parameterValue(parameters, 'requiredInitMessagesDelay', integer) ?? 5000;
    const dropsDuplicates = parameterValue(parameters, 'deleteDuplicateMessages', boolean);
    const path = parameters.findLast(({ name }) => name === 'seqNumXpath');
    if (!path) throw new ConfigError('required-element', 'add the parameter "seqNumXpath"');
    const expression = compileExpression(attributeOf(path.site.element, 'expression') ?? path.value, path.site);

    function numberOf({ message }: Stored): number {
      try {
        return Number(/^\s*-?\d+\s*$/.exec(expression.text(message) ?? '')?.[0] ?? Number.NaN);
      } catch {
        return Number.NaN;
      }
    }

    return async (round) => {
      const { stores, processor, lease } = round;
      const all = await stores.peek(processor.store, Number.POSITIVE_INFINITY);
      let next = round.count;
      const waitedMs = Date.now() - (all[0]?.time ?? Date.now());
      if (next === undefined && all.length < enough && waitedMs < patienceMs) return { busy: false };
      const numbered = all.map((stored) => ({ stored, number: numberOf(stored) }));
      const inOrder = numbered.filter(({ number }) => !Number.isNaN(number)).sort((a, b) => a.number - b.number);
      for (const { stored, number } of [...numbered.filter((each) => Number.isNaN(each.number)), ...inOrder]) {
        if (lease.lost || (next !== undefined && number > next)) break;
        const isNext = number === (next ?? number);
        await attend(round, stored, async (message, task) => {
          if (isNext) await runSequence(message, task, sequence());
          else if (Number.isNaN(number)) await bury(message, task, `${processor.name} found no sequence number in it`);
          else if (!dropsDuplicates) await bury(message, task, `${processor.name} is already past number ${number}`);
        });
        if (!lease.lost) await stores.remove(processor.store, stored.id);
        if (isNext) next = number + 1;
      }
      return { busy: false, count: next };
    };
  },
};
