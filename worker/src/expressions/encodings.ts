import { decodeText, encodeText } from '@ganglion/shared/xml';

export function base64Encode(text: string, charset: string = 'UTF-8'): string {
  return encodeText(text, charset).toString('base64');
}

/** As in Java, bytes that are not UTF-8 become replacement characters. */
export function base64Decode(text: string, charset: string = 'UTF-8'): string {
  const bytes = Buffer.from(text, 'base64');
  return /^utf-?8$/i.test(charset) ? bytes.toString() : decodeText(bytes, charset);
}

/** Percent-encodes each run of characters that `unsafe`, a global pattern, matches. */
export function percentEncode(text: string, unsafe: RegExp, charset: string = 'UTF-8'): string {
  return text.replace(unsafe, (run) => encodeText(run, charset).toString('hex').toUpperCase().replace(/../g, '%$&'));
}
