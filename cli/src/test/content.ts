import { isUtf8 } from 'node:buffer';
import { gunzipSync } from 'node:zlib';
import { type JsonValue, parseJson } from '@ganglion/shared/json';
import type { HeaderList } from '@ganglion/shared/message';
import { decodeText, parseElement, type XmlElement } from '@ganglion/shared/xml';
import type { Content } from './suite.ts';

const SOAP_TYPES: Readonly<Record<string, string>> = {
  'http://schemas.xmlsoap.org/soap/envelope/': 'text/xml',
  'http://www.w3.org/2003/05/soap-envelope': 'application/soap+xml',
};

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const asJson = (text: string): JsonValue | undefined => attempt(() => parseJson(text));
export const asXml = (text: string): XmlElement | undefined => attempt(() => parseElement(text.trim()));

/** Goes by the first character, so that a test can send a malformed body. */
function guessType(body: Buffer): string {
  if (!isUtf8(body)) return 'application/octet-stream';
  const text = body.toString().trimStart();
  if (text.startsWith('<')) return SOAP_TYPES[asXml(text)?.uri ?? ''] ?? 'application/xml';
  return /^[[{]/.test(text) ? 'application/json' : 'text/plain';
}

/** A request's or a mock's content, with the `Content-Type` that its body suggests if it has none. */
export function contentOf(headers: HeaderList, given: string | Buffer = ''): Content {
  const body = Buffer.from(given);
  if (body.length > 0 && !headers.has('Content-Type')) headers.append('Content-Type', guessType(body));
  return { headers, body };
}

/** A body as its receiver would read it. */
export function bodyText({ headers, body }: Content): string {
  const charset = /charset="?([\w-]+)/i.exec(headers.get('Content-Type') ?? '')?.[1];
  const isCompressed = headers.get('Content-Encoding') === 'gzip';
  return attempt(() => decodeText(isCompressed ? gunzipSync(body) : body, charset)) ?? body.toString('latin1');
}

export function oneLine(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}
