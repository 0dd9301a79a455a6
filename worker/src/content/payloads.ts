import type { Limits } from '@ganglion/shared/config';
import type { Dialect } from '@ganglion/shared/dialect';
import {
  type JsonSettings,
  type JsonValue,
  jsonSettingsFrom,
  jsonToXml,
  parseJson,
  stringifyJson,
  xmlToJson,
} from '@ganglion/shared/json';
import { type Attachment, isTrue, type JsonBody, type Message, type XmlBody } from '@ganglion/shared/message';
import {
  cloneNode,
  firstElement,
  parseElement,
  setChildren,
  type XmlChild,
  type XmlElement,
} from '@ganglion/shared/xml';
import { compileRegex, type JavaRegex } from '../java/index.ts';
import { soapSyntax } from './formats/media-type.ts';
import { NOTES } from './notes.ts';
import { emptyBody, readBody, unreadable } from './read.ts';
import { createEnvelope, emptiedEnvelope, soapBody } from './soap/envelope.ts';
import { faultIn, readFault } from './soap/fault.ts';
import { arrivedAs, typeOf } from './types.ts';

/** Reads and changes a message's payload. A body is parsed when first read, and copied when first edited. */
export class Payloads {
  readonly jsonSettings: JsonSettings;
  private readonly patterns = new Map<string, JavaRegex>();

  constructor(
    settings: ReadonlyMap<string, string>,
    readonly dialect: Dialect,
    readonly limits: Limits,
  ) {
    this.jsonSettings = jsonSettingsFrom((name) => settings.get(name));
  }

  /** Parses nothing. */
  isJson({ body }: Message): boolean {
    if (body.kind !== 'raw') return body.kind === 'json';
    return body.parsed ? body.parsed.kind === 'json' : body.bytes.length > 0 && arrivedAs(body) === 'json';
  }

  /** Whether the body is a SOAP fault. One that cannot be read is not. */
  isSoapFault(message: Message): boolean {
    const envelope = this.soapEnvelope(message);
    return envelope !== undefined && faultIn(envelope) !== undefined;
  }

  /** Undefined unless the body is a SOAP fault. */
  faultReason(message: Message): string | undefined {
    const envelope = this.soapEnvelope(message);
    const fault = envelope && faultIn(envelope);
    return fault && readFault(fault).reason;
  }

  /** Whether the body is a SOAP fault that the dialect takes for one, given how it came about. */
  countsAsFault(message: Message): boolean {
    const isWritten = message.body.kind === 'xml' && !message.isFault && !message.notes.has(NOTES.received);
    return (!isWritten || this.dialect.writtenFaultsCount) && this.isSoapFault(message);
  }

  /** The envelope, to read. JSON appears as its XML view. */
  envelope(message: Message): XmlElement {
    const body = this.parsed(message);
    if (body.kind === 'json') {
      body.view ??= this.viewOf(message);
      return body.view;
    }
    // This text is an envelope that Ganglion wrote, whose payload may have used up the depth limit.
    body.envelope ??= parseElement(body.text ?? '', { maxDepth: Number.POSITIVE_INFINITY });
    return body.envelope;
  }

  /** The envelope, to read, unless the body arrived as something other than SOAP or cannot be read. */
  soapEnvelope(message: Message): XmlElement | undefined {
    const { body } = message;
    if (body.kind === 'json') return undefined;
    if (body.kind === 'raw') {
      if (!soapSyntax(typeOf(body.contentType))) return undefined;
      try {
        body.parsed ??= readBody(message, body, this.dialect, this.limits);
      } catch {
        // The fault is left for the first step that needs the body.
        return undefined;
      }
    }
    return this.envelope(message);
  }

  /** The envelope, to change. Nodes found before this call may belong to another message's copy. */
  editEnvelope(message: Message): XmlElement {
    const body = this.parsed(message);
    let own: XmlElement;
    if (body.kind === 'json') own = this.viewOf(message);
    else own = body.shared ? cloneNode(this.envelope(message)) : this.envelope(message);
    this.setEnvelope(message, own);
    return own;
  }

  setEnvelope(message: Message, envelope: XmlElement): void {
    this.replace(message, { kind: 'xml', envelope, attachments: this.attachments(message) });
  }

  /** The first element in the SOAP body, to read. */
  payload(message: Message): XmlElement | undefined {
    return firstElement(soapBody(this.envelope(message)));
  }

  /** Replaces what the SOAP body holds, keeping the envelope's version and headers. The nodes become the message's. */
  setPayload(message: Message, nodes: readonly XmlChild[]): void {
    const { body } = message;
    const hasEnvelope = body.kind === 'xml' || (body.kind === 'raw' && soapSyntax(typeOf(body.contentType)));
    const envelope = hasEnvelope ? emptiedEnvelope(this.envelope(message)) : createEnvelope();
    setChildren(soapBody(envelope), nodes);
    this.setEnvelope(message, envelope);
  }

  /** The MTOM or SwA parts of a body that has been read. */
  attachments({ body }: Message): readonly Attachment[] | undefined {
    const parsed = body.kind === 'raw' ? body.parsed : body;
    return parsed?.kind === 'xml' ? parsed.attachments : undefined;
  }

  /** The payload as JSON, to read: clone it to change it. XML is converted. */
  json(message: Message): JsonValue {
    const body = this.parsed(message);
    if (body.kind === 'xml') {
      const payload = this.payload(message);
      const preserveSpaces = this.jsonSettings.preserveSpaces || isTrue(message.axis2.get('PRESERVE_SPACES'));
      return payload ? this.toJson(payload, { ...this.jsonSettings, preserveSpaces }) : null;
    }
    try {
      if (body.value === undefined) body.value = parseJson(body.text ?? '', { maxDepth: this.limits.depth });
      return body.value;
    } catch (error) {
      throw unreadable(error, message, this.limits);
    }
  }

  /** The payload as JSON text: as it arrived, if it has not been changed. */
  jsonText(message: Message): string {
    const body = this.parsed(message);
    if (body.kind === 'xml') return stringifyJson(this.json(message));
    body.text ??= stringifyJson(this.json(message));
    return body.text;
  }

  /** Converts any element, reading the patterns in the settings as Java does. */
  toJson(element: XmlElement, settings: JsonSettings = this.jsonSettings): JsonValue {
    return xmlToJson(element, settings, (source) => {
      const pattern = this.patterns.get(source) ?? compileRegex(source, { timeLimitMs: this.limits.regexMs });
      this.patterns.set(source, pattern);
      return pattern;
    });
  }

  setJson(message: Message, value: JsonValue): void {
    this.replace(message, { kind: 'json', value });
  }

  setJsonText(message: Message, text: string): void {
    this.replace(message, { kind: 'json', text });
  }

  /** Sets the type that the body will be written as. */
  setType(message: Message, mediaType: string): void {
    message.axis2.set('messageType', mediaType);
    message.axis2.set('ContentType', mediaType);
    message.headers.set('Content-Type', mediaType);
    message.notes.delete(NOTES.plainBody);
  }

  /** Bytes that cannot be parsed fault once and then read as an empty body, so that a fault handler can run. */
  parsed(message: Message): JsonBody | XmlBody {
    const { body } = message;
    if (body.kind !== 'raw') return body;
    try {
      body.parsed ??= readBody(message, body, this.dialect, this.limits);
      return body.parsed;
    } catch (error) {
      body.parsed = emptyBody(body);
      throw unreadable(error, message, this.limits);
    }
  }

  private viewOf(message: Message): XmlElement {
    return createEnvelope([jsonToXml(this.json(message), this.jsonSettings)]);
  }

  private replace(message: Message, body: JsonBody | XmlBody): void {
    // That header described the old bytes. From here on, it is there only if the flow asks for compression.
    if (message.body.kind === 'raw' && message.body.contentEncoding) message.headers.delete('Content-Encoding');
    message.body = body;
  }
}
