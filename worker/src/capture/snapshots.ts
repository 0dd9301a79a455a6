import type { Answer, Entries, Payload, Snapshot } from '@ganglion/shared/console';
import type { Body, Message, Reply, Scope, Value } from '@ganglion/shared/message';
import { findChild, firstElement, serializeXml, type XmlChild, XmlElement, XmlText } from '@ganglion/shared/xml';
import { soapHeader } from '../content/index.ts';
import { valueText } from '../expressions/values.ts';
import { maskEntry, maskMargin, maskStart } from './mask.ts';
import { bodyContent, isText } from './show.ts';

/** In characters: how much is kept of a payload, and of a header's or a property's value. */
const PAYLOAD_LENGTH = 16_384;
const VALUE_LENGTH = 1024;
const MOST_ENTRIES = 100;
const UTF8_BYTES = 3;

const UNSHOWN: Payload = { text: '', extent: 'none' };

function textPayload(text: string): Payload {
  return { text: maskStart(text, PAYLOAD_LENGTH), extent: text.length > PAYLOAD_LENGTH ? 'start' : 'whole' };
}

function bytesPayload(bytes: Buffer): Payload {
  return isText(bytes) ? textPayload(bytes.toString('utf8', 0, (PAYLOAD_LENGTH + maskMargin()) * UTF8_BYTES)) : UNSHOWN;
}

/** A stand-in for an element that holds at least its first `room.length` characters, so that a huge one costs little. */
function startOf(element: XmlElement, room: { length: number }): XmlElement {
  const start = Object.assign(new XmlElement(element.local), element, { children: [] as XmlChild[] });
  room.length -= element.local.length;
  for (const child of element.children) {
    if (room.length < 0) break;
    if (child.kind === 'element') start.children.push(startOf(child, room));
    else {
      start.children.push(
        child.kind === 'text' ? new XmlText(child.value.slice(0, room.length + 1), child.cdata) : child,
      );
      room.length -= child.value.length;
    }
  }
  return start;
}

/** Plain XML is shown as it came and will leave, without the envelope that flows see around it. */
function treePayload(envelope: XmlElement, isRest: boolean): Payload {
  const body = isRest && !soapHeader(envelope)?.children.length ? findChild(envelope, 'Body') : undefined;
  const root = body ? firstElement(body) : envelope;
  return textPayload(root ? serializeXml(startOf(root, { length: PAYLOAD_LENGTH + maskMargin() })) : '');
}

/** Bytes and JSON are replaced and never changed, so each is read once. */
const unchanging = new WeakMap<Buffer | Body, Payload>();

function payloadOf(body: Body, isRest: boolean): Payload {
  if (body.kind === 'xml') return body.envelope ? treePayload(body.envelope, isRest) : textPayload(body.text ?? '');
  const key = body.kind === 'raw' ? body.bytes : body;
  const payload =
    unchanging.get(key) ?? (body.kind === 'raw' ? bytesPayload(body.bytes) : textPayload(String(bodyContent(body))));
  unchanging.set(key, payload);
  return payload === UNSHOWN && body.kind === 'raw' && body.parsed ? payloadOf(body.parsed, isRest) : payload;
}

function shownEntries(entries: Iterable<readonly [string, string]>): Entries {
  return [...entries].slice(0, MOST_ENTRIES).map(([name, value]) => maskEntry(name, value, VALUE_LENGTH));
}

/** Values are replaced and never changed too, and a tree may be large. */
const valueTexts = new WeakMap<object, string>();

function textOf(value: Value): string {
  if (typeof value !== 'object') return String(value);
  const text = valueTexts.get(value) ?? valueText(value);
  valueTexts.set(value, text);
  return text;
}

function scopeEntries(scope: Scope): Entries {
  return shownEntries([...scope].slice(0, MOST_ENTRIES).map(([name, value]) => [name, textOf(value)]));
}

export function showAnswer({ status, headers, body }: Reply): Answer {
  return { status, headers: shownEntries(headers), payload: bytesPayload(body) };
}

/** Things by their place in a list, each once. */
class Shelf<T> {
  readonly items: T[] = [];
  bytes = 0;
  private readonly places = new Map<string, number>();

  placeOf(item: T): number {
    const key = JSON.stringify(item);
    const known = this.places.get(key);
    if (known !== undefined) return known;
    this.bytes += Buffer.byteLength(key);
    this.places.set(key, this.items.length);
    return this.items.push(item) - 1;
  }
}

/** The payloads and tables of one task's snapshots. */
export class Album {
  readonly payloads = new Shelf<Payload>();
  readonly tables = new Shelf<Entries>();

  get bytes(): number {
    return this.payloads.bytes + this.tables.bytes;
  }

  /** Parses nothing and changes nothing. It gives none of a message that cannot be written out. */
  take({ body, isRest, headers, properties, variables, axis2 }: Message): Snapshot | undefined {
    try {
      return {
        payload: this.payloads.placeOf(payloadOf(body, isRest)),
        headers: this.tables.placeOf(shownEntries(headers)),
        properties: this.tables.placeOf(scopeEntries(properties)),
        variables: this.tables.placeOf(scopeEntries(variables)),
        axis2: this.tables.placeOf(scopeEntries(axis2)),
      };
    } catch {
      return undefined;
    }
  }
}
