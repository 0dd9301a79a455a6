import type { Mediator } from '../../compiler/index.ts';
import { enrich } from './enrich.ts';
import { makeFault } from './make-fault.ts';
import { payloadFactory } from './payload-factory.ts';
import { rewrite } from './rewrite.ts';

export const PAYLOAD_MEDIATORS: readonly Mediator[] = [makeFault, payloadFactory, enrich, rewrite];
