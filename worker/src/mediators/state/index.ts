import type { Mediator } from '../../compiler/index.ts';

export const STATE_MEDIATORS: readonly Mediator[] = [];
