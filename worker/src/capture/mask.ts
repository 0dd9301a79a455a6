/** Keeps credentials out of what operators are shown: by the names that they go under, and by their values. */

import { KNOWN_SECRETS } from '@ganglion/shared/config';

const MASK = '********';
const WORD = '(?:authorization|cookie|passw|passphrase|pwd|secret|token|api[-_.]?key|private[-_.]?key|credential)';
const CREDENTIAL = new RegExp(WORD, 'i');
/** Every repetition before a value is bounded, so that no text takes long to search. */
const NAME_END = `${WORD}[\\w.-]{0,40}`;
const ELEMENT_TEXT = String.raw`\s{0,200}(?:<!\[CDATA\[[^]*?(?:\]\]>|$)|[^<\s][^<]*)`;
const QUOTED = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;
const NAMED = `name="[^"<]{0,60}?${NAME_END}"`;

/** In each, the first group leads up to a credential, and the rest of the match is the credential. */
const PLACES: readonly RegExp[] = [
  // <wsse:Password Type="…">x, and <parameter name="password">x
  String.raw`(<(?:[\w:.-]{0,60}?${NAME_END}|[^<>]{0,200}?${NAMED})(?:\s[^<>]{0,1000})?(?<!/)>)${ELEMENT_TEXT}`,
  // <property name="password" value="x"/>, in either order
  String.raw`(${NAMED}[^<>]{0,200}?\svalue=")[^"]*`,
  String.raw`(\svalue=")[^"<]*(?="[^<>]{0,200}?${NAMED})`,
  // "password": "x", password="x", and password=x in a query or a form
  String.raw`(${NAME_END}"\s{0,40}:\s{0,40}")${QUOTED}`,
  String.raw`(${NAME_END}"\s{0,40}:\s{0,40})-?\d+`,
  String.raw`(${NAME_END}=)[^&\s"'<]+`,
  `(${NAME_END}=")[^"]+`,
  `(${NAME_END}=')[^']+`,
  String.raw`(://[^\s/:@"<]{0,200}:)[^\s/@"<]{1,200}(?=@)`,
  String.raw`(\b(?:Basic|Bearer) )(?=[\w+/.~-]{0,200}[\d=.])[\w+/=.~-]{12,}`,
].map((source) => new RegExp(source, 'gi'));

/** A text without any of these has none of those places. */
const SIGN = new RegExp(`${WORD}|@|Basic |Bearer `, 'i');

/** A shorter secret is masked only where it stands by itself, and not inside every word that holds its letters. */
const DISTINCTIVE_LENGTH = 8;

function spellings(secret: string): string[] {
  const inXml = secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const inUrl = encodeURIComponent(secret.toWellFormed());
  const inBase64 = Buffer.from(secret).toString('base64');
  return [secret, JSON.stringify(secret).slice(1, -1), inXml, inXml.replaceAll('"', '&quot;'), inUrl, inBase64];
}

let secrets = { count: 0, longest: 0, pattern: /(?!)/g };

function knownSecrets(): typeof secrets {
  if (secrets.count === KNOWN_SECRETS.size) return secrets;
  const texts = [...new Set([...KNOWN_SECRETS].flatMap(spellings))].sort((a, b) => b.length - a.length);
  const sources = texts.map((text) => {
    const literal = text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    return text.length < DISTINCTIVE_LENGTH ? `(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])` : literal;
  });
  secrets = { count: KNOWN_SECRETS.size, longest: texts[0]?.length ?? 0, pattern: new RegExp(sources.join('|'), 'g') };
  return secrets;
}

export function maskText(text: string): string {
  const withoutSecrets = text.replace(knownSecrets().pattern, MASK);
  if (!SIGN.test(withoutSecrets)) return withoutSecrets;
  return PLACES.reduce((masked, place) => masked.replace(place, `$1${MASK}`), withoutSecrets);
}

/** How much more than its shown start must be read of a text, so that a secret that is cut in two is still found. */
export function maskMargin(): number {
  return Math.max(knownSecrets().longest, 500);
}

/** The masked start of a text, which need be given only as far as `length` and the margin. */
export function maskStart(text: string, length: number): string {
  if (text.length <= length) return maskText(text);
  const read = text.slice(0, length + maskMargin());
  const masked = maskText(read);
  return masked.slice(0, Math.max(0, Math.min(length, masked.length - (read.length - length))));
}

/** A header or a property. A value beyond `length` is cut short. */
export function maskEntry(name: string, value: string, length = Number.POSITIVE_INFINITY): [string, string] {
  return [name, CREDENTIAL.test(name) ? MASK : `${maskStart(value, length)}${value.length > length ? '…' : ''}`];
}
