export type { Endpoint } from './endpoint.ts';
export { endpointName, inlineEndpoint } from './reader.ts';
export { ENDPOINTS } from './reference.ts';
export { sendTo } from './sending.ts';
