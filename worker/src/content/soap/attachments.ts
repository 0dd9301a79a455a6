/** SOAP with attachments. MTOM parts appear in the envelope as base64 text; SwA parts only travel beside it. */

import { unescape as percentDecode } from 'node:querystring';
import { type Limits, theLimit } from '@ganglion/shared/config';
import { type Attachment, HeaderList, type XmlBody } from '@ganglion/shared/message';
import {
  attributeOf,
  childElements,
  cloneNode,
  createElement,
  decodeXml,
  parseElement,
  serializeXml,
  setAttribute,
  setChildren,
  setText,
  type XmlElement,
} from '@ganglion/shared/xml';
import { BodyError } from '../formats/error.ts';
import { charsetOf, type MediaType, mediaType, quoted } from '../formats/media-type.ts';
import { joinParts, type Part, splitParts } from '../formats/multipart.ts';
import { requireEnvelope } from './envelope.ts';

export type Optimization = 'mtom' | 'swa';

const XOP = 'http://www.w3.org/2004/08/xop/include';
const XOP_TYPE = 'application/xop+xml';
const ROOT_ID = 'envelope@ganglion';

export function optimizationOf(type: MediaType | undefined): Optimization | undefined {
  if (type?.syntax !== 'related') return undefined;
  return type.parameters.get('type')?.toLowerCase() === XOP_TYPE ? 'mtom' : 'swa';
}

function bareId(contentId: string | undefined): string {
  return contentId?.replace(/^<|>$/g, '') ?? '';
}

export function readPackage(bytes: Buffer, type: MediaType, limits: Limits): XmlBody {
  const parts = splitParts(bytes, type).map(
    ({ headers, bytes }): Attachment => ({
      id: bareId(headers.get('Content-ID')),
      contentType: headers.get('Content-Type') ?? 'application/octet-stream',
      bytes,
    }),
  );
  const start = bareId(type.parameters.get('start'));
  const root = start ? parts.find(({ id }) => id === start) : parts[0];
  if (!root) throw new BodyError(`it has no part${start && ` with the Content-ID <${start}>`} to hold the envelope`);
  const markup = decodeXml(root.bytes, charsetOf(mediaType(root.contentType)));
  const envelope = requireEnvelope(parseElement(markup, { maxDepth: limits.depth }));
  const attachments = parts.filter((part) => part !== root);
  inline(envelope, attachments, limits);
  return { kind: 'xml', envelope, attachments };
}

function includesIn(element: XmlElement): XmlElement[] {
  return element.uri === XOP && element.local === 'Include' ? [element] : childElements(element).flatMap(includesIn);
}

function inline(envelope: XmlElement, attachments: readonly Attachment[], limits: Limits): void {
  const byId = new Map(attachments.map(({ id, bytes }) => [id, bytes]));
  let totalBytes = 0;
  for (const include of includesIn(envelope)) {
    const href = attributeOf(include, 'href') ?? '';
    const bytes = byId.get(percentDecode(href.replace(/^cid:/i, '')));
    if (!bytes) throw new BodyError(`it includes "${href}", which is not among its parts`);
    // One part may be included any number of times.
    totalBytes += bytes.length;
    if (totalBytes > limits.bodyBytes) {
      throw new BodyError(`with its parts included, it is larger than ${theLimit(limits, 'bodyBytes')}`, 413);
    }
    if (include.parent?.kind === 'element') setText(include.parent, bytes.toString('base64'));
  }
}

/** Moves out again whichever attachments the envelope still holds as base64, and gives those. */
function extract(envelope: XmlElement, attachments: readonly Attachment[]): Attachment[] {
  const byContent = new Map(attachments.map((attachment) => [attachment.bytes.toString('base64'), attachment]));
  const used = new Set<Attachment>();
  const visit = (element: XmlElement): void => {
    const [only] = element.children;
    const attachment = element.children.length === 1 && only?.kind === 'text' && byContent.get(only.value);
    if (attachment) {
      const include = createElement('Include', XOP, 'xop');
      setAttribute(include, 'href', `cid:${encodeURI(attachment.id)}`);
      setChildren(element, [include]);
      used.add(attachment);
    } else {
      childElements(element).forEach(visit);
    }
  };
  visit(envelope);
  return [...used];
}

/** @param soapType The `Content-Type` that the envelope would have by itself, without a charset. */
export function writePackage(
  envelope: XmlElement,
  attachments: readonly Attachment[],
  optimization: Optimization,
  soapType: string,
): { readonly bytes: Buffer; readonly contentType: string } {
  const isMtom = optimization === 'mtom';
  const root = isMtom ? cloneNode(envelope) : envelope;
  const others = isMtom ? extract(root, attachments) : attachments;
  const rootType = isMtom ? `${XOP_TYPE}; charset=UTF-8; type=${quoted(soapType)}` : `${soapType}; charset=UTF-8`;
  const first = { id: ROOT_ID, contentType: rootType, bytes: Buffer.from(serializeXml(root)) };
  const { bytes, boundary } = joinParts([first, ...others].map(toPart));
  const about = isMtom ? `"${XOP_TYPE}"; start-info=${quoted(soapType)}` : quoted(mediaType(soapType).essence);
  return { bytes, contentType: `multipart/related; boundary="${boundary}"; start="<${ROOT_ID}>"; type=${about}` };
}

function toPart({ id, contentType, bytes }: Attachment): Part {
  const headers = new HeaderList(['Content-Type', contentType, 'Content-Transfer-Encoding', 'binary']);
  if (id) headers.append('Content-ID', `<${id}>`);
  return { headers, bytes };
}
