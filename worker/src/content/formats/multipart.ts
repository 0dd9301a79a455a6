import { randomUUID } from 'node:crypto';
import { HeaderList } from '@ganglion/shared/message';
import { BodyError } from './error.ts';
import type { MediaType } from './media-type.ts';

/** One part of a MIME multipart body. */
export interface Part {
  readonly headers: HeaderList;
  readonly bytes: Buffer;
}

const LF = 0x0a;
const CR = 0x0d;
/** What may follow the boundary on its line: `--` after the last part, or padding. */
const DELIMITER_END = /^(?:--|[ \t]*\r?\n)/;
const MAX_PADDING = 64;

/** Lines may end in CRLF, as the standard says, or in LF, as bodies written by hand do. */
export function splitParts(bytes: Buffer, type: MediaType): Part[] {
  const boundary = type.parameters.get('boundary');
  if (!boundary) throw new BodyError(`its Content-Type, ${type.essence}, names no boundary`);
  const delimiter = Buffer.from(`--${boundary}`, 'latin1');
  const parts: Part[] = [];
  let start: number | undefined;
  for (let at = bytes.indexOf(delimiter); at >= 0; at = bytes.indexOf(delimiter, at + delimiter.length)) {
    if (at > 0 && bytes[at - 1] !== LF) continue;
    const after = at + delimiter.length;
    const ending = DELIMITER_END.exec(bytes.toString('latin1', after, after + MAX_PADDING))?.[0];
    if (ending === undefined) continue;
    if (start !== undefined) parts.push(readPart(bytes.subarray(start, at - (bytes[at - 2] === CR ? 2 : 1))));
    if (ending === '--') return parts;
    start = after + ending.length;
  }
  throw new BodyError(`it does not end with the closing boundary "--${boundary}--"`);
}

function readPart(bytes: Buffer): Part {
  const lines: string[] = [];
  let at = 0;
  while (at < bytes.length) {
    const found = bytes.indexOf(LF, at);
    const end = found < 0 ? bytes.length : found;
    const line = bytes.toString('utf8', at, end).trimEnd();
    at = end + 1;
    if (line === '') break;
    lines.push(/^[ \t]/.test(line) ? `${lines.pop() ?? ''}${line}` : line);
  }
  const headers = new HeaderList();
  for (const line of lines) {
    const colon = line.indexOf(':');
    if (colon < 0) throw new BodyError('a part has no empty line between its headers and its content');
    headers.append(line.slice(0, colon).trim(), line.slice(colon + 1).trim());
  }
  return { headers, bytes: undoTransferEncoding(bytes.subarray(at), headers.get('Content-Transfer-Encoding')) };
}

function undoTransferEncoding(bytes: Buffer, encoding: string | undefined): Buffer {
  switch (encoding?.toLowerCase()) {
    case 'base64':
      return Buffer.from(bytes.toString('latin1'), 'base64');
    case 'quoted-printable':
      return unescapeBytes(bytes.toString('latin1').replace(/=\r?\n/g, ''), /=([\da-f]{2})/gi);
    default:
      return bytes;
  }
}

/** The bytes of Latin-1 text, in which each match of `pattern` stands for the byte that its group spells in hex. */
export function unescapeBytes(text: string, pattern: RegExp): Buffer {
  const unescaped = text.replace(pattern, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(unescaped, 'latin1');
}

export function joinParts(parts: readonly Part[]): { readonly bytes: Buffer; readonly boundary: string } {
  const boundary = `MIMEBoundary_${randomUUID()}`;
  const chunks = parts.flatMap(({ headers, bytes }) => {
    const lines = [...headers].map(([name, value]) => `${name}: ${value.replace(/[\r\n]+/g, ' ')}\r\n`);
    return [Buffer.from(`--${boundary}\r\n${lines.join('')}\r\n`), bytes, Buffer.from('\r\n')];
  });
  return { bytes: Buffer.concat([...chunks, Buffer.from(`--${boundary}--\r\n`)]), boundary };
}
