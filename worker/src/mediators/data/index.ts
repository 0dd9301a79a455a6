import type { Mediator } from '../../compiler/index.ts';

export const DATA_MEDIATORS: readonly Mediator[] = [];
