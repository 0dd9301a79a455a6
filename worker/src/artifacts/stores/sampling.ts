import { integer } from '../../compiler/index.ts';
import { parameterValue } from '../services/parameters.ts';
import { aimAt, flowFor } from '../tasks/launch.ts';
import { neededSequence, type ProcessorKind, requiredParameter, revived } from './processing.ts';

/** Hands a few messages to a sequence each interval, as flows that any worker may run. */
export const sampling: ProcessorKind = {
  name: 'sampling',
  parameters: ['sequence', 'concurrency'],
  build({ parameters }) {
    const sequence = requiredParameter(parameters, 'sequence', neededSequence);
    const concurrency = Math.max(parameterValue(parameters, 'concurrency', integer) ?? 1, 1);
    return async ({ host, program, processor: { store }, stores, lease }) => {
      const oldest = await stores.peek(store, concurrency);
      for (const stored of oldest) {
        if (lease.lost) break;
        const message = revived(stored, flowFor(`${store} ${stored.id}`, program), program);
        await host.state.broker.submit(aimAt(message, sequence(), program));
        await stores.remove(store, stored.id);
      }
      return { busy: oldest.length > 0 };
    };
  },
};
