export { ANONYMOUS_ADDRESS, NO_ADDRESS } from './addressing.ts';
export type { BackendResponse } from './arrival.ts';
export * from './content.ts';
export type { Format, WriteOptions, Written } from './request.ts';
export * from './soap.ts';
export { createException, createFault, type FaultCode, type SoapFault } from './soap-fault.ts';
export { textPayload } from './wrappers.ts';
