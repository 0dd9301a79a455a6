import type { Dialect } from '@ganglion/shared/dialect';
import { type HeaderList, isTrue, type Message } from '@ganglion/shared/message';
import { writeUrlEncoded } from '../formats/forms.ts';
import {
  type MediaType,
  mediaType,
  PLAIN_XML,
  quoted,
  SOAP_TYPES,
  soapSyntax,
  withParameter,
} from '../formats/media-type.ts';
import type { Payloads } from '../payloads.ts';
import { forwardedRequest } from '../soap/addressing.ts';
import type { Optimization } from '../soap/attachments.ts';
import { axis2Text, messageType } from '../types.ts';
import { NO_ENTITY, writeBody } from '../write.ts';
import { typeForNextBackend } from './client-type.ts';
import { headerValue, outgoingHeaders } from './headers.ts';

export type Format = 'soap11' | 'soap12' | 'pox' | 'get' | 'rest';

/** What an endpoint asks of the requests that it sends. */
export interface WriteOptions {
  readonly format?: Format;
  readonly optimize?: Optimization;
  /** A charset. */
  readonly encoding?: string;
  /** By default, the message's `HTTP_METHOD`. */
  readonly method?: string;
}

/** A backend request, but for its address. */
export interface Written {
  /** In upper case. A `format` may have changed it. */
  readonly method: string;
  readonly bytes: Buffer;
  /** The message's headers that may travel, and those that describe the body. */
  readonly headers: HeaderList;
  /** The payload of a GET, as `/name?a=1` or `?a=1`. Otherwise empty. */
  readonly urlSuffix: string;
}

function methodOf(message: Message, { format, method }: WriteOptions): string {
  if (format === 'soap11' || format === 'soap12') return 'POST';
  return format === 'get' ? 'GET' : (method ?? axis2Text(message, 'HTTP_METHOD') ?? 'POST').toUpperCase();
}

function demandedType(message: Message, format: Format, dialect: Dialect): MediaType | undefined {
  if (format === 'soap11' || format === 'soap12') return SOAP_TYPES[format];
  if (format === 'pox') return PLAIN_XML;
  const dropsEnvelope = format === 'rest' && dialect.restDropsEnvelope && !message.isRest;
  return dropsEnvelope && soapSyntax(messageType(message)) ? PLAIN_XML : undefined;
}

function urlSuffixOf(payloads: Payloads, message: Message, format: Format | undefined): string {
  const isNamed = format === 'get' && payloads.dialect.getCarriesPayload;
  if (!isNamed && messageType(message)?.syntax !== 'form') return '';
  const payload = payloads.payload(message);
  if (!payload) return '';
  const query = writeUrlEncoded(payload);
  return `${isNamed ? `/${encodeURIComponent(payload.local)}` : ''}${query && `?${query}`}`;
}

export function writeRequest(
  payloads: Payloads,
  message: Message,
  options: WriteOptions,
  dropped: ReadonlySet<string>,
): Written {
  const { format, optimize, encoding: charset } = options;
  const method = methodOf(message, options);
  const type = format ? demandedType(message, format, payloads.dialect) : typeForNextBackend(payloads, message);
  const isBodiless = method === 'GET' || method === 'HEAD' || isTrue(message.axis2.get('FORCE_POST_PUT_NOBODY'));
  const { bytes, contentType } = isBodiless
    ? NO_ENTITY
    : writeBody(payloads, forwardedRequest(payloads, message), { type, charset, optimize });
  const headers = outgoingHeaders(message.headers, dropped, contentType);
  if (bytes.length === 0) headers.delete('Content-Encoding');
  if (type && type.syntax !== 'soap11') headers.delete('SOAPAction');
  const needsAction = format === 'soap11' && payloads.dialect.suppliesSoapAction && !headers.has('SOAPAction');
  const action = message.addressing.action ?? (needsAction ? 'urn:mediate' : undefined);
  if (action !== undefined && contentType) setAction(headers, mediaType(contentType), action);
  return { method, bytes, headers, urlSuffix: method === 'GET' ? urlSuffixOf(payloads, message, format) : '' };
}

/** SOAP 1.2 carries the action in a parameter of the type. SOAP 1.1 and plain XML carry it in a header. */
function setAction(headers: HeaderList, type: MediaType, action: string): void {
  const version = soapSyntax(type);
  if (version === 'soap11') headers.set('SOAPAction', headerValue(quoted(action)));
  if (type.syntax === 'xml') headers.set('SOAPAction', headerValue(action));
  if (version === 'soap12' && action !== type.parameters.get('action')) {
    headers.set('Content-Type', headerValue(withParameter(type.text, 'action', quoted(action))));
  }
}
