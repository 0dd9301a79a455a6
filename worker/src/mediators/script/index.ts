import type { Mediator } from '../../compiler/index.ts';

export const SCRIPT_MEDIATORS: readonly Mediator[] = [];
