import type { Mediator } from '../../compiler/index.ts';
import { drop } from './drop.ts';
import { respond } from './respond.ts';

export const FLOW_MEDIATORS: readonly Mediator[] = [drop, respond];
