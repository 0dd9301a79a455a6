import type { Stored } from '@ganglion/shared/state';
import type { ValueType } from '../../compiler/index.ts';
import { digest } from '../../runtime/index.ts';
import { MESSAGE_STORES } from './message-store.ts';
import { type ProcessorKind, type Round, requiredParameter } from './processing.ts';

export const storeName: ValueType<string> = {
  name: 'message store name',
  parse(name, site) {
    site.refer(MESSAGE_STORES, name, 'error');
    return name;
  },
};

/** Under a new id, since the message may have been in the other store before. */
export async function moveTo(target: string, { id, message }: Stored, { stores, processor }: Round): Promise<void> {
  await stores.add(target, digest(`${id} ${target}`), message);
  await stores.remove(processor.store, id);
}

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
