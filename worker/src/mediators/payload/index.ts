export { enrich } from './enrich.ts';
export { makeFault } from './make-fault.ts';
export { payloadFactory } from './payload-factory.ts';
export { rewrite } from './rewrite.ts';
