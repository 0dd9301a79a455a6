import type { Mediator } from '../compiler/index.ts';
import { CODE_MEDIATORS } from './code/index.ts';
import { DATA_MEDIATORS } from './data/index.ts';
import { FANOUT_MEDIATORS } from './fanout/index.ts';
import { FLOW_MEDIATORS } from './flow/index.ts';
import { PAYLOAD_MEDIATORS } from './payload/index.ts';
import { PROPERTY_MEDIATORS } from './properties/index.ts';
import { SCRIPT_MEDIATORS } from './script/index.ts';
import { SENDING_MEDIATORS } from './sending/index.ts';
import { STATE_MEDIATORS } from './state/index.ts';
import { TRANSFORM_MEDIATORS } from './transform/index.ts';

/** Every mediator, in the reference's order. */
export const MEDIATORS: readonly Mediator[] = [
  ...FLOW_MEDIATORS,
  ...PROPERTY_MEDIATORS,
  ...PAYLOAD_MEDIATORS,
  ...SENDING_MEDIATORS,
  ...FANOUT_MEDIATORS,
  ...TRANSFORM_MEDIATORS,
  ...SCRIPT_MEDIATORS,
  ...STATE_MEDIATORS,
  ...DATA_MEDIATORS,
  ...CODE_MEDIATORS,
];
