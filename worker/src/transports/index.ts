import { ConfigError } from '../compiler/index.ts';
import { schemeOf } from './address.ts';
import { httpTransport } from './http/client.ts';
import { localTransport } from './local/transport.ts';
import type { Transport } from './transport.ts';

export * from './address.ts';
export { HTTP_CLIENT, type HttpClient } from './http/client.ts';
export * from './transport.ts';

/** By URL scheme. */
export const TRANSPORTS: ReadonlyMap<string, Transport> = new Map([
  ['http', httpTransport],
  ['https', httpTransport],
  ['local', localTransport],
]);

export function noSuchTransport(scheme: string): string {
  return `the "${scheme}" transport is not supported; addresses may use ${[...TRANSPORTS.keys()].join(', ')}`;
}

/** Refuses an address, or the template of one, whose scheme nothing carries. */
export function checkTransport(url: string): void {
  const scheme = schemeOf(url);
  if (scheme && !TRANSPORTS.has(scheme)) throw new ConfigError('unsupported-transport', noSuchTransport(scheme));
}
