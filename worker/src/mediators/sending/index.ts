import type { Mediator } from '../../compiler/index.ts';
import { call } from './call.ts';
import { callout } from './callout.ts';
import { rmSequence } from './rm-sequence.ts';
import { send } from './send.ts';

export const SENDING_MEDIATORS: readonly Mediator[] = [call, callout, rmSequence, send];
