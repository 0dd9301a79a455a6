export { call } from './call.ts';
export { callout } from './callout.ts';
export { rmSequence } from './rm-sequence.ts';
export { send } from './send.ts';
