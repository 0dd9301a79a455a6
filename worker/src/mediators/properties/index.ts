import type { Mediator } from '../../compiler/index.ts';

export const PROPERTY_MEDIATORS: readonly Mediator[] = [];
