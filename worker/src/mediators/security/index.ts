import type { Mediator } from '../../compiler/index.ts';

export const SECURITY_MEDIATORS: readonly Mediator[] = [];
