import { storeName } from './message-store.ts';
import { moveTo, type ProcessorKind, requiredParameter } from './processing.ts';

/** Moves messages to another store, in order. */
export const failover: ProcessorKind = {
  name: 'failover',
  parameters: [
    'message.target.store.name',
    // A move does not fail, so these have nothing to decide.
    'client.retry.interval',
    'max.delivery.attempts',
    'max.delivery.drop',
    'message.processor.fault.sequence',
    'message.processor.deactivate.sequence',
  ],
  build({ parameters }) {
    const target = requiredParameter(parameters, 'message.target.store.name', storeName);
    return async (round) => {
      const [oldest] = await round.stores.peek(round.processor.store, 1);
      if (oldest) await moveTo(target, oldest, round);
      return { busy: oldest !== undefined };
    };
  },
};
