import type { Mediator } from '../../compiler/index.ts';
import { store } from './store.ts';

export const STATE_MEDIATORS: readonly Mediator[] = [store];
