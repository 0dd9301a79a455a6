import type { Mediator } from '../../compiler/index.ts';
import { payloadFactory } from './payload-factory.ts';

export const PAYLOAD_MEDIATORS: readonly Mediator[] = [payloadFactory];
