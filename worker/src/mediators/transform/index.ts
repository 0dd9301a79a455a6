import type { Mediator } from '../../compiler/index.ts';

export const TRANSFORM_MEDIATORS: readonly Mediator[] = [];
