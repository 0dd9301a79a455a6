import type { Mediator } from '../../compiler/index.ts';
import { cache } from './cache.ts';
import { store } from './store.ts';
import { throttle } from './throttle.ts';

export const STATE_MEDIATORS: readonly Mediator[] = [cache, store, throttle];
