import type { JsonValue } from '../json/index.ts';
import type { XmlElement } from '../xml/index.ts';

/** Bytes as they arrived. They are parsed when a step first reads them, and forwarded as they are until one edits. */
export interface RawBody {
  readonly kind: 'raw';
  readonly bytes: Buffer;
  readonly contentType: string | undefined;
  readonly contentEncoding: string | undefined;
  parsed?: JsonBody | XmlBody;
}

/** JSON as text, as a value, or both: each is made from the other on demand. Replaced, never changed. */
export interface JsonBody {
  readonly kind: 'json';
  text?: string;
  value?: JsonValue;
  /** The envelope that XPath sees. */
  view?: XmlElement;
}

/** An MTOM or SwA part that travels beside the envelope. */
export interface Attachment {
  readonly id: string;
  readonly contentType: string;
  readonly bytes: Buffer;
}

/** A SOAP envelope, which is also how plain XML, text, forms and binary look to a flow. */
export interface XmlBody {
  readonly kind: 'xml';
  /** The envelope's markup, when it came off the wire and no step has read it yet. */
  text?: string;
  envelope?: XmlElement;
  attachments?: readonly Attachment[];
  /** Several messages hold this tree, so whoever edits it takes a copy first. */
  shared?: boolean;
}

export type Body = RawBody | JsonBody | XmlBody;

const NO_BYTES = Buffer.alloc(0);

export function rawBody(bytes: Buffer = NO_BYTES, contentType?: string, contentEncoding?: string): RawBody {
  return { kind: 'raw', bytes, contentType, contentEncoding, parsed: undefined };
}

/** Below this, parsing again would cost more than keeping the tree. */
const FORGET_FROM_BYTES = 4096;

/**
 * Lets go of what was parsed from bytes that are unchanged. A large tree that is kept through a wait is copied
 * by each garbage collection, which costs several times what parsing it again does.
 */
export function forgetParsed(body: Body): void {
  if (body.kind === 'raw' && body.bytes.length >= FORGET_FROM_BYTES) body.parsed = undefined;
}

/** The same content for a second message, without copying it yet. */
export function shareBody(body: Body): Body {
  if (body.kind === 'raw') {
    if (body.parsed) shareBody(body.parsed);
    return { ...body };
  }
  if (body.kind === 'xml') body.shared = true;
  return body;
}
