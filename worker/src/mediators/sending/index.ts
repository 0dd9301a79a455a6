import type { Mediator } from '../../compiler/index.ts';

export const SENDING_MEDIATORS: readonly Mediator[] = [];
