export type { Endpoint } from './endpoint.ts';
export { exchange, statusOf } from './exchange.ts';
export { ENDPOINTS, endpointName } from './lookup.ts';
export { inlineEndpoint } from './reader.ts';
export { sendTo } from './sending.ts';
export { endpointTemplate } from './template.ts';
