/** Turns a message's body into bytes. Nothing here changes the message. */

import type { Limits } from '@ganglion/shared/config';
import { isTrue, type Message, type RawBody } from '@ganglion/shared/message';
import { childElements, serializeXml, textOf, type XmlElement } from '@ganglion/shared/xml';
import { type EncodedText, encodeMarkup, encodeWhole, isUtf8, UTF_8 } from './formats/charsets.ts';
import { compress, decompress } from './formats/compression.ts';
import { writeFormPart, writeUrlEncoded } from './formats/forms.ts';
import { charsetOf, type MediaType, quoted, type Syntax, soapSyntax, withParameter } from './formats/media-type.ts';
import { joinParts } from './formats/multipart.ts';
import { unwrap } from './formats/wrappers.ts';
import { NOTES } from './notes.ts';
import type { Payloads } from './payloads.ts';
import { unreadable } from './read.ts';
import { type Optimization, optimizationOf, writePackage } from './soap/attachments.ts';
import { SOAP_12, SOAP_NAMESPACES } from './soap/envelope.ts';
import { inVersion } from './soap/versions.ts';
import { arrivedAs, axis2Text, labelFor, messageType, typeOf } from './types.ts';

/** What an endpoint or a client needs, over what the message says of itself. */
interface Demands {
  readonly type?: MediaType;
  /** The `Content-Type` to send, when that does not follow from the type. */
  readonly label?: MediaType;
  readonly charset?: string;
  readonly optimize?: Optimization;
}

export interface Entity {
  readonly bytes: Buffer;
  readonly contentType: string | undefined;
}

export const NO_ENTITY: Entity = { bytes: Buffer.alloc(0), contentType: undefined };

/** The body, compressed as the message's `Content-Encoding` says. */
export function writeBody(payloads: Payloads, message: Message, demands: Demands): Entity {
  const { body, headers } = message;
  const type = demands.type ?? messageType(message);
  const coding = headers.get('Content-Encoding');
  if (body.kind === 'raw' && staysAsItCame(message, body, type, demands)) {
    const isPacked = coding === body.contentEncoding;
    return {
      bytes: isPacked ? body.bytes : compress(unpacked(message, body, payloads.limits), coding),
      contentType: rawLabel(message, body, demands.label ?? demands.type),
    };
  }
  const { bytes, contentType } = serialize(payloads, message, type, demands);
  return { bytes: compress(bytes, coding), contentType };
}

function unpacked(message: Message, body: RawBody, limits: Limits): Buffer {
  try {
    return decompress(body.bytes, body.contentEncoding, limits);
  } catch (error) {
    throw unreadable(error, message, limits);
  }
}

function staysAsItCame(message: Message, body: RawBody, type: MediaType | undefined, demands: Demands): boolean {
  const from = arrivedAs(body);
  const to = type?.syntax ?? from;
  const own = typeOf(body.contentType);
  if (body.bytes.length === 0) return !soapSyntax(demands.type);
  const charset = demands.charset ?? axis2Text(message, 'CHARACTER_SET_ENCODING');
  if (charset && charset.toLowerCase() !== (charsetOf(own) ?? UTF_8).toLowerCase()) return false;
  if (soapSyntax(own)) {
    // A `text/xml` body may lack the envelope that the endpoint insists on.
    if (demands.type && message.isRest) return false;
    const optimize = demands.optimize ?? chosenOptimization(message);
    if (optimize && optimize !== optimizationOf(own)) return false;
  }
  if (from === to || to === 'other' || to === 'binary') return true;
  return from === 'other'
    ? to === 'xml' || to === 'text'
    : from === 'related' && soapSyntax(own) === demands.type?.syntax;
}

/** Unchanged bytes may get another type, but they keep their charset and their boundary. */
function rawLabel(message: Message, body: RawBody, demanded: MediaType | undefined): string | undefined {
  const header = message.headers.get('Content-Type');
  const own = typeOf(body.contentType);
  const isSetByFlow = header !== undefined && header !== body.contentType;
  const label = demanded ?? (isSetByFlow ? typeOf(header) : labelFor(message, messageType(message)));
  if (!label || !own || label.text === own.text) return label?.text ?? own?.text;
  if (own.syntax === 'related' || (own.syntax === 'form-data' && label.syntax === own.syntax)) return own.text;
  const charset = charsetOf(own);
  return charset ? withParameter(label.text, 'charset', charset) : label.text;
}

function chosenOptimization({ axis2 }: Message): Optimization | undefined {
  if (isTrue(axis2.get('enableMTOM'))) return 'mtom';
  return isTrue(axis2.get('enableSwA')) ? 'swa' : undefined;
}

function syntaxFor({ dialect }: Payloads, message: Message, type: MediaType | undefined, demands: Demands): Syntax {
  const syntax = type?.syntax ?? 'other';
  if (demands.type) return syntax;
  const staysPlain = message.notes.has(NOTES.plainBody) || (message.isRest && !dialect.soapTypeAddsEnvelope);
  if (staysPlain && soapSyntax(type)) return 'xml';
  return syntax === 'other' && !message.isRest && message.body.kind === 'xml' ? 'soap11' : syntax;
}

function serialize(payloads: Payloads, message: Message, type: MediaType | undefined, demands: Demands): Entity {
  // Reading comes first, because it is what finds out that a `text/xml` body has no envelope.
  const isJson = payloads.parsed(message).kind === 'json';
  const syntax = syntaxFor(payloads, message, type, demands);
  const label = demands.label ?? demands.type ?? labelFor(message, type);
  const charset = demands.charset ?? axis2Text(message, 'CHARACTER_SET_ENCODING') ?? charsetOf(label) ?? UTF_8;
  const labelled = (text: EncodedText, fallback: string): Entity => withCharset(message, text, label?.text ?? fallback);

  if (syntax === 'soap11' || syntax === 'soap12' || syntax === 'related') {
    return writeSoap(payloads, message, label, charset, demands);
  }
  if (isJson && (syntax === 'json' || syntax === 'text' || syntax === 'binary' || syntax === 'other')) {
    return labelled(encodeWhole(payloads.jsonText(message), charset), 'application/json');
  }
  const payload = payloads.payload(message);
  if (!payload) return { ...NO_ENTITY, contentType: label?.text };
  switch (syntax) {
    case 'json':
      return labelled(encodeWhole(payloads.jsonText(message), charset), 'application/json');
    case 'form':
      return labelled(encodeWhole(writeUrlEncoded(payload), UTF_8), 'application/x-www-form-urlencoded');
    case 'form-data': {
      const { bytes, boundary } = joinParts(childElements(payload).map(writeFormPart));
      return { bytes, contentType: `multipart/form-data; boundary=${boundary}` };
    }
    default: {
      const content = syntax === 'xml' ? undefined : (unwrap(payload) ?? ownTextAs(syntax, payload, payloads));
      if (typeof content === 'string') return labelled(encodeWhole(content, charset), 'text/plain');
      if (content) return { bytes: content, contentType: label?.text ?? 'application/octet-stream' };
      return labelled(encodeMarkup(serializeXml(payload), charset), 'application/xml');
    }
  }
}

/** As `text/plain`, an element of text alone is that text. Any other stays markup, so that nothing is lost. */
function ownTextAs(syntax: Syntax, payload: XmlElement, { dialect }: Payloads): string | undefined {
  return syntax === 'text' && dialect.textTypeDropsMarkup && childElements(payload).length === 0
    ? textOf(payload)
    : undefined;
}

function writeSoap(
  payloads: Payloads,
  message: Message,
  label: MediaType | undefined,
  charset: string,
  demands: Demands,
): Entity {
  // The envelope around a plain payload has no version of its own to keep.
  const version = soapSyntax(demands.type) ?? (message.isRest && label?.syntax === 'soap12' ? 'soap12' : undefined);
  const own = payloads.envelope(message);
  const envelope = version ? inVersion(own, SOAP_NAMESPACES[version]) : own;
  const { action } = message.addressing;
  const soap12Type = action ? `application/soap+xml; action=${quoted(action)}` : 'application/soap+xml';
  const soapType = envelope.uri === SOAP_12 ? soap12Type : 'text/xml';
  const attachments = payloads.attachments(message) ?? [];
  const optimize =
    demands.optimize ?? chosenOptimization(message) ?? optimizationOf(labelFor(message, messageType(message)));
  if (optimize) return writePackage(envelope, attachments, optimize, soapType);
  const contentType =
    label && (demands.label || !soapSyntax(label)) && label.syntax !== 'related' ? label.text : soapType;
  return withCharset(message, encodeMarkup(serializeXml(envelope), charset), contentType);
}

function withCharset(message: Message, { bytes, charset }: EncodedText, contentType: string): Entity {
  const named = charsetOf(typeOf(contentType));
  const isUnwanted = axis2Text(message, 'setCharacterEncoding')?.toLowerCase() === 'false';
  const isSettled = named === undefined ? isUnwanted && isUtf8(charset) : named === charset;
  return { bytes, contentType: isSettled ? contentType : withParameter(contentType, 'charset', charset) };
}
