import { type Limits, theLimit } from '@ganglion/shared/config';
import type { Dialect } from '@ganglion/shared/dialect';
import { JsonError, parseJson } from '@ganglion/shared/json';
import type { JsonBody, Message, RawBody, XmlBody } from '@ganglion/shared/message';
import { queryOf } from '@ganglion/shared/routing';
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
import { decompress } from './formats/compression.ts';
import { BodyError } from './formats/error.ts';
import { readFormPart, readUrlEncoded } from './formats/forms.ts';
import { charsetOf, mediaType, soapSyntax } from './formats/media-type.ts';
import { splitParts } from './formats/multipart.ts';
import { binaryPayload, textPayload } from './formats/wrappers.ts';
import { NOTES } from './notes.ts';
import { readPackage } from './soap/attachments.ts';
import { createEnvelope, isEnvelope, requireEnvelope, SOAP_NAMESPACES } from './soap/envelope.ts';
import { axis2Text, markPlain, typeOf } from './types.ts';

const MALFORMED_BODY = 601_000;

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
      const fields = readUrlEncoded(`${clientsQuery(message)}&${bytes.toString('latin1').trimEnd()}`, charset);
      return holding(createElement(dialect.formRoot, '', '', fields));
    }
    case 'form-data':
      return holding(createElement('mediate', '', '', splitParts(bytes, type).map(readFormPart)));
    case 'related':
      return readPackage(bytes, type, limits);
    default: {
      const root = parseElement(decodeXml(bytes, charset), options);
      if (type.syntax === 'xml' || type.syntax === 'other') return holding(root);
      if (type.syntax === 'soap11' && !isEnvelope(root) && mayBePlain(message, dialect)) {
        markPlain(message);
        return holding(root);
      }
      const envelope = requireEnvelope(root);
      if (envelope.uri !== SOAP_NAMESPACES[type.syntax] && !message.notes.has(NOTES.received)) {
        throw new BodyError(`its envelope has the wrong SOAP version for ${type.essence}`);
      }
      return { kind: 'xml', envelope };
    }
  }
}

/** Whether a `text/xml` body need not be SOAP. */
export function mayBePlain({ notes, headers }: Message, dialect: Dialect): boolean {
  return notes.has(NOTES.received) || (dialect.textXmlMayBePlain && !headers.has('SOAPAction'));
}

function clientsQuery(message: Message): string {
  if (message.notes.has(NOTES.received)) return '';
  return queryOf(axis2Text(message, 'REST_URL_POSTFIX') ?? message.addressing.to ?? '');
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
  if (notes.has(NOTES.received)) return ["the backend's response", 502];
  return ["the request's body", error instanceof BodyError ? error.status : 400];
}
