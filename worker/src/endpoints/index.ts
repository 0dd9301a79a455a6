export type { Endpoint } from './endpoint.ts';
export { exchange, refusalIn, statusOf } from './exchange.ts';
export { EndpointFault, ERROR_CODES } from './fault.ts';
export { addressDestination, backendUrl, plainLeaf, TO_HEADER } from './leaves/address.ts';
export { followableTo } from './leaves/url.ts';
export { ENDPOINTS, endpointName } from './lookup.ts';
export { shaping } from './properties.ts';
export { inlineEndpoint } from './reader.ts';
export {
  dispatch,
  isOneWay,
  mediateReply,
  type OnReply,
  proceedWithReply,
  refuseSoapFault,
  sendTo,
} from './sending.ts';
export { endpointTemplate } from './template.ts';
