export { ADDRESSING, type AddressingVersion, ANONYMOUS_ADDRESS, addressedRequest, NO_ADDRESS } from './addressing.ts';
export type { BackendResponse } from './arrival.ts';
export * from './content.ts';
export type { Format, WriteOptions, Written } from './request.ts';
export * from './soap.ts';
export { createException, createFault, type FaultCode, readFault, type SoapFault } from './soap-fault.ts';
export { textPayload, unwrap } from './wrappers.ts';
