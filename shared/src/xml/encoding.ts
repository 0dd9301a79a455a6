import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { XmlError } from './error.ts';

/** Bytes that are not text in the chosen encoding, or an encoding that is not known. */
export class EncodingError extends XmlError {}

/** Decodes by the byte-order mark, else `charset`, else the XML declaration or the first bytes, else as UTF-8. */
export function decodeXml(bytes: Buffer, charset?: string): string {
  return decodeText(bytes, charset || unmarkedUtf16(bytes) || declaredCharset(bytes));
}

/** Decodes by the byte-order mark, which is dropped, else `charset`, else as UTF-8. Never guesses at a bad byte. */
export function decodeText(bytes: Buffer, charset?: string): string {
  const name = markedCharset(bytes) ?? (charset || 'UTF-8');
  const text = decode(bytes, name);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** As in Java, a character that the charset lacks becomes `?`, and plain UTF-16 is big-endian with a mark. */
export function encodeText(text: string, charset: string): Buffer {
  const key = keyOf(charset);
  if (key === 'utf8') return Buffer.from(text);
  if (key === 'utf16') return Buffer.from(`\uFEFF${text}`, 'utf16le').swap16();
  return codecFor(charset).encode(text, charset);
}

function decode(bytes: Buffer, charset: string): string {
  const key = keyOf(charset);
  switch (key) {
    case 'utf8':
      if (!isUtf8(bytes)) throw invalid(charset, firstDifference(bytes, Buffer.from(bytes.toString())));
      return bytes.toString();
    case 'iso88591':
      return bytes.toString('latin1');
    case 'utf16':
      return decode(bytes, unmarkedUtf16(bytes) ?? 'UTF-16BE');
    case 'utf16le':
    case 'utf16be': {
      if (bytes.length % 2 === 1) throw invalid(charset, bytes.length - 1);
      const text = (key === 'utf16le' ? bytes : Buffer.from(bytes).swap16()).toString('utf16le');
      if (!text.isWellFormed()) throw invalid(charset, 2 * text.search(/\p{Surrogate}/u));
      return text;
    }
    default: {
      // Not TextDecoder: it reads ISO-8859-9 and others as their Windows cousins, and varies between Node releases.
      const codec = codecFor(charset);
      const text = codec.decode(bytes, charset);
      const replaced = text.indexOf('\uFFFD');
      // Only an encoding of all Unicode can hold the replacement character itself.
      if (replaced < 0 || /^(utf|gb18030)/.test(key)) return text;
      throw invalid(charset, codec.encode(text.slice(0, replaced), charset).length);
    }
  }
}

function invalid(charset: string, offset: number): EncodingError {
  return new EncodingError(
    `the byte at offset ${offset} is not valid ${charset}; save the text as ${charset}, ` +
      'or name its real encoding in the charset of the Content-Type or in the XML declaration',
  );
}

/** Where the first bad sequence starts, given the bytes with each such sequence replaced by U+FFFD. */
function firstDifference(bytes: Buffer, repaired: Buffer): number {
  let offset = repaired.findIndex((byte, index) => byte !== bytes[index]);
  while (((repaired[offset] ?? 0) & 0xc0) === 0x80) offset--;
  return offset;
}

function keyOf(charset: string): string {
  return charset.toLowerCase().replace(/[^a-z0-9]/g, '');
}

function markedCharset(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'UTF-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'UTF-16BE' : undefined;
}

/** XML and JSON begin with an ASCII character, so in UTF-16 one of the first two bytes is zero. */
export function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes[0] === 0) return bytes[1] ? 'UTF-16BE' : undefined;
  return bytes[1] === 0 ? 'UTF-16LE' : undefined;
}

function declaredCharset(bytes: Buffer): string | undefined {
  if (bytes[1] !== 0x3f) return undefined;
  const charset = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)["']/.exec(bytes.toString('latin1', 0, 256))?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return charset && !keyOf(charset).startsWith('utf16') ? charset : undefined;
}

let iconv: typeof Iconv | undefined;

function codecFor(charset: string): typeof Iconv {
  const codec: typeof Iconv = iconv ?? createRequire(import.meta.url)('iconv-lite');
  iconv = codec;
  // iconv-lite also answers to Buffer's names for ways of writing bytes, which are not charsets.
  if (/^(base64|hex)$/.test(keyOf(charset)) || !codec.encodingExists(charset)) {
    throw new EncodingError(`the encoding "${charset}" is not supported; use UTF-8`);
  }
  return codec;
}
