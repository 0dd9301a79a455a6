import type { Mediator } from '../../compiler/index.ts';

export const PAYLOAD_MEDIATORS: readonly Mediator[] = [];
