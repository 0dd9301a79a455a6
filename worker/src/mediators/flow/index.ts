import type { Mediator } from '../../compiler/index.ts';
import { drop } from './drop.ts';
import { filter } from './filter.ts';
import { log } from './log.ts';
import { respond } from './respond.ts';
import { switchMediator } from './switch.ts';

export const FLOW_MEDIATORS: readonly Mediator[] = [drop, filter, log, respond, switchMediator];
