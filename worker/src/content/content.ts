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
import { HeaderList, type JsonBody, type Message, type Reply, type XmlBody } from '@ganglion/shared/message';
import {
  cloneNode,
  decodeText,
  decodeXml,
  firstElement,
  parseElement,
  serializeXml,
  setChildren,
  type XmlChild,
  type XmlElement,
} from '@ganglion/shared/xml';
import { createEnvelope, isEnvelope, soapBody } from './soap.ts';

/** A body ready for the wire, with the message's headers that may travel and those that describe it. */
export interface Written {
  readonly bytes: Buffer;
  readonly headers: HeaderList;
}

/** Reads and changes a message's payload. A body is parsed when first read, and copied when first edited. */
export class Content {
  readonly jsonSettings: JsonSettings;

  constructor(
    settings: ReadonlyMap<string, string>,
    readonly dialect: Dialect,
    readonly limits: Limits,
  ) {
    this.jsonSettings = jsonSettingsFrom((name) => settings.get(name));
  }

  isJson(message: Message): boolean {
    return this.parsed(message).kind === 'json';
  }

  /** The envelope, to read. JSON appears as its XML view. */
  envelope(message: Message): XmlElement {
    const body = this.parsed(message);
    if (body.kind === 'xml') return (body.envelope ??= parseElement(body.text ?? ''));
    return (body.view ??= createEnvelope([jsonToXml(this.json(message), this.jsonSettings)]));
  }

  /** The envelope, to change. Nodes found before this call may belong to another message's copy. */
  editEnvelope(message: Message): XmlElement {
    const envelope = this.envelope(message);
    const body = this.parsed(message);
    const own = body.kind === 'xml' && !body.shared ? envelope : cloneNode(envelope);
    this.setEnvelope(message, own);
    return own;
  }

  setEnvelope(message: Message, envelope: XmlElement): void {
    message.body = { kind: 'xml', envelope };
  }

  /** The first element in the SOAP body, to read. */
  payload(message: Message): XmlElement | undefined {
    return firstElement(soapBody(this.envelope(message)));
  }

  /** Replaces what the SOAP body holds, keeping the envelope's version and headers. The nodes become the message's. */
  setPayload(message: Message, nodes: readonly XmlChild[]): void {
    setChildren(soapBody(this.editEnvelope(message)), nodes);
  }

  /** The payload as JSON, to read: clone it to change it. XML is converted. */
  json(message: Message): JsonValue {
    const body = this.parsed(message);
    if (body.kind === 'json') return (body.value ??= parseJson(body.text ?? ''));
    const payload = this.payload(message);
    return payload ? xmlToJson(payload, this.jsonSettings) : null;
  }

  /** The payload as JSON text: as it arrived, if it has not been changed. */
  jsonText(message: Message): string {
    const body = this.parsed(message);
    return (body.kind === 'json' ? body.text : undefined) ?? stringifyJson(this.json(message));
  }

  setJson(message: Message, value: JsonValue): void {
    message.body = { kind: 'json', value };
  }

  setJsonText(message: Message, text: string): void {
    message.body = { kind: 'json', text };
  }

  /** Sets the type that the body will be written as. */
  setType(message: Message, mediaType: string): void {
    message.axis2.set('messageType', mediaType);
    message.axis2.set('ContentType', mediaType);
    message.headers.set('Content-Type', mediaType);
  }

  /** The body for a backend request. */
  write(message: Message): Written {
    const headers = new HeaderList();
    for (const [name, value] of message.headers) {
      if (!/^(connection|keep-alive|transfer-encoding|content-length|date|host|user-agent)$/i.test(name))
        headers.append(name, value);
    }
    const { body } = message;
    if (body.kind === 'raw') return { bytes: body.bytes, headers };
    if (body.kind === 'json') return { bytes: Buffer.from(this.jsonText(message)), headers };
    const root = message.isRest ? this.payload(message) : this.envelope(message);
    return { bytes: Buffer.from(root ? serializeXml(root) : ''), headers };
  }

  /** The answer for the client. */
  toReply(message: Message): Reply {
    const { bytes, headers } = this.write(message);
    const status = message.axis2.get('HTTP_SC');
    const code = typeof status === 'object' && status.kind === 'number' ? status.text : status;
    return { status: Number(code) || (message.isFault ? 500 : 200), headers, body: bytes };
  }

  private parsed({ body }: Message): JsonBody | XmlBody {
    if (body.kind !== 'raw') return body;
    if (body.parsed) return body.parsed;
    if (body.contentType?.includes('json')) return (body.parsed = { kind: 'json', text: decodeText(body.bytes) });
    const root = body.bytes.length > 0 ? parseElement(decodeXml(body.bytes)) : createEnvelope();
    return (body.parsed = { kind: 'xml', envelope: isEnvelope(root) ? root : createEnvelope([root]) });
  }
}
