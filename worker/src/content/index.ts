export * from './content.ts';
export { actionParameter, mediaType, quoted, SOAP_TYPES, type SoapVersion } from './formats/media-type.ts';
export { textPayload, unwrap } from './formats/wrappers.ts';
export type { Format } from './http/request.ts';
export { NOTES } from './notes.ts';
export {
  ADDRESSING,
  type AddressingVersion,
  ANONYMOUS_ADDRESS,
  addressedRequest,
  NO_ADDRESS,
} from './soap/addressing.ts';
export * from './soap/envelope.ts';
export { createException, createFault, type FaultCode, faultIn, readFault, type SoapFault } from './soap/fault.ts';
export { inVersion } from './soap/versions.ts';
export { clientsVersion, impliedProperty } from './types.ts';
