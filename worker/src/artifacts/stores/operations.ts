import { STORES, type State, type StoresListing } from '@ganglion/shared/state';
import type { Program } from '../../runtime/index.ts';
import { MESSAGE_PROCESSORS } from './message-processor.ts';
import { MESSAGE_STORES } from './message-store.ts';

/** The stores with their sizes, and the processors with whether they are active. */
export function listStores(state: State, program: Program | undefined): Promise<StoresListing> {
  const stores = [...(program?.catalog.all(MESSAGE_STORES).keys() ?? [])];
  return state.use(STORES).list(stores, [...(program?.catalog.all(MESSAGE_PROCESSORS).values() ?? [])]);
}

/** Starts or stops a processor in the whole cluster. False if the configuration has none of that name. */
export async function switchProcessor(
  state: State,
  program: Program | undefined,
  name: string,
  active: boolean,
): Promise<boolean> {
  const processor = program?.catalog.find(MESSAGE_PROCESSORS, name);
  if (processor) await state.use(STORES).setActive(processor, active);
  return processor !== undefined;
}
