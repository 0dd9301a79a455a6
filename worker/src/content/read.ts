import type { Limits } from '@ganglion/shared/config';
import { theLimit } from '@ganglion/shared/config';
import type { Dialect } from '@ganglion/shared/dialect';
import { JsonError, parseJson } from '@ganglion/shared/json';
import type { JsonBody, Message, RawBody, XmlBody } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import {
  createElement,
  decodeText,
  decodeXml,
  parseElement,
  unmarkedUtf16,
  type XmlElement,
  XmlError,
} from '@ganglion/shared/xml';
import { Fault } from '../runtime/fault.ts';
import { readPackage } from './attachments.ts';
import { decompress } from './compression.ts';
import { BodyError } from './error.ts';
import { readFormPart, readUrlEncoded } from './forms.ts';
import { charsetOf, mediaType, soapSyntax } from './media-type.ts';
import { splitParts } from './multipart.ts';
import { createEnvelope, isEnvelope, requireEnvelope, SOAP_NAMESPACES } from './soap.ts';
import { axis2Text, PLAIN_TEXT_XML, typeOf } from './types.ts';
import { binaryPayload, textPayload } from './wrappers.ts';

const MALFORMED_BODY = 601_000;

/** The note on a message whose bytes came from a backend, and so are not the client's mistake. */
export const FROM_BACKEND = 'content:received';

function holding(payload: XmlElement): XmlBody {
  return { kind: 'xml', envelope: createEnvelope([payload]) };
}

export function emptyBody({ contentType }: RawBody): XmlBody {
  return { kind: 'xml', envelope: createEnvelope([], SOAP_NAMESPACES[soapSyntax(typeOf(contentType)) ?? 'soap11']) };
}

/** Parses bytes as their `Content-Type` says. */
export function readBody(message: Message, body: RawBody, dialect: Dialect, limits: Limits): JsonBody | XmlBody {
  const bytes = decompress(body.bytes, body.contentEncoding, limits);
  if (bytes.length === 0) return emptyBody(body);
  const type = mediaType(body.contentType || 'application/octet-stream');
  const charset = charsetOf(type);
  const options = { maxDepth: limits.depth };
  switch (type.syntax) {
    case 'json': {
      const text = decodeText(bytes, charset ?? unmarkedUtf16(bytes));
      return { kind: 'json', text, value: parseJson(text, options) };
    }
    case 'text':
      return holding(textPayload(decodeText(bytes, charset)));
    case 'binary':
      return holding(binaryPayload(bytes));
    case 'form': {
      const fields = readUrlEncoded(`${queryOf(message)}&${bytes.toString('latin1').trimEnd()}`, charset);
      return holding(createElement(dialect.formRoot, '', '', fields));
    }
    case 'form-data':
      return holding(createElement('mediate', '', '', splitParts(bytes, type).map(readFormPart)));
    case 'related':
      return readPackage(bytes, type, limits.depth);
    default: {
      const root = parseElement(decodeXml(bytes, charset), options);
      if (!soapSyntax(type)) return holding(root);
      if (isEnvelope(root) || type.syntax === 'soap12' || !mayBePlain(message, dialect)) {
        return { kind: 'xml', envelope: requireEnvelope(root) };
      }
      message.notes.set(PLAIN_TEXT_XML, true);
      message.isRest = true;
      return holding(root);
    }
  }
}

function mayBePlain({ notes, headers }: Message, dialect: Dialect): boolean {
  return notes.has(FROM_BACKEND) || (dialect.textXmlMayBePlain && !headers.has('SOAPAction'));
}

function queryOf(message: Message): string {
  if (message.notes.has(FROM_BACKEND)) return '';
  const url = axis2Text(message, 'REST_URL_POSTFIX') ?? message.addressing.to ?? '';
  return url.includes('?') ? url.slice(url.indexOf('?') + 1) : '';
}

/** The fault for a body that cannot be read. Who made the body decides what the client is told. */
export function unreadable(error: unknown, message: Message, limits: Limits): Fault {
  const isTooDeep = (error instanceof XmlError || error instanceof JsonError) && error.limit;
  const detail = isTooDeep ? `it is nested deeper than ${theLimit(limits, 'depth')}` : describeError(error);
  const [whose, status] = blame(error, message);
  const explanation = `${whose} cannot be read: ${detail}`;
  return new Fault('Error while building Passthrough stream', { code: MALFORMED_BODY, status, detail, explanation });
}

function blame(error: unknown, { body, notes }: Message): [whose: string, status: number] {
  if (body.kind !== 'raw') return ['the payload that the flow made', 500];
  if (notes.has(FROM_BACKEND)) return ["the backend's response", 502];
  return ["the request's body", error instanceof BodyError ? error.status : 400];
}
