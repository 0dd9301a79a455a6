import type { Mediator } from '../../compiler/index.ts';

export const CODE_MEDIATORS: readonly Mediator[] = [];
