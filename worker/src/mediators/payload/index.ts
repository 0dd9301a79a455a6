import type { Mediator } from '../../compiler/index.ts';
import { makeFault } from './make-fault.ts';
import { payloadFactory } from './payload-factory.ts';

export const PAYLOAD_MEDIATORS: readonly Mediator[] = [makeFault, payloadFactory];
