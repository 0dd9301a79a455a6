import type { Mediator } from '../../compiler/index.ts';
import { call } from './call.ts';
import { send } from './send.ts';

export const SENDING_MEDIATORS: readonly Mediator[] = [call, send];
