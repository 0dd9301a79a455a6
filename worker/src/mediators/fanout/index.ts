import type { Mediator } from '../../compiler/index.ts';

export const FANOUT_MEDIATORS: readonly Mediator[] = [];
