import { decodeText, encodeText, escapeText } from '@ganglion/shared/xml';

export const UTF_8 = 'UTF-8';

export interface EncodedText {
  readonly bytes: Buffer;
  readonly charset: string;
}

export function isUtf8(charset: string): boolean {
  return charset === UTF_8 || /^utf-?8$/i.test(charset);
}

/** Text in the charset asked for, or in UTF-8 if that one would lose a character. */
export function encodeWhole(text: string, charset: string): EncodedText {
  if (isUtf8(charset)) return { bytes: Buffer.from(text), charset };
  const bytes = encodeText(text, charset);
  return decodeText(bytes, charset) === text ? { bytes, charset } : { bytes: Buffer.from(text), charset: UTF_8 };
}

/** Likewise for markup, in which text and attribute values can spell any character as a reference. */
export function encodeMarkup(xml: string, charset: string): EncodedText {
  return encodeWhole(/^utf/i.test(charset) ? xml : withReferences(xml, charset), charset);
}

const MARKUP = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>|(<[^>]*>)|([^<]+)/gs;

function withReferences(xml: string, charset: string): string {
  const foreign = /^iso-?8859-1$/i.test(charset) ? /[\u0100-\u{10FFFF}]/gu : /[\x80-\u{10FFFF}]/gu;
  const refer = (text: string): string => text.replace(foreign, (found) => `&#x${found.codePointAt(0)?.toString(16)};`);
  return xml.replace(MARKUP, (whole, cdata?: string, tag?: string, text?: string) => {
    if (whole.search(foreign) < 0) return whole;
    if (cdata !== undefined) return refer(escapeText(cdata));
    return tag?.replace(/"[^"]*"/g, refer) ?? (text === undefined ? whole : refer(text));
  });
}
