/** Which characters and names XML 1.0 allows. */

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** A name without a colon, as the source of a regular expression that needs the `u` flag. */
export const LOCAL_NAME_PATTERN = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*`;
const LOCAL_NAME = new RegExp(`^${LOCAL_NAME_PATTERN}$`, 'u');

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to find
const FORBIDDEN = /[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;
const FORBIDDEN_OR_UNPAIRED = new RegExp(`${FORBIDDEN.source}|\\p{Surrogate}`, 'u');

/** Whether an element or attribute can have this as its local name or prefix. A colon is not allowed. */
export function isXmlName(name: string): boolean {
  return LOCAL_NAME.test(name);
}

/** The index of the first character that XML cannot hold, even escaped, or -1. */
export function indexOfForbidden(text: string): number {
  return text.search(text.isWellFormed() ? FORBIDDEN : FORBIDDEN_OR_UNPAIRED);
}

export function forbiddenReason(text: string, index: number): string {
  return `XML cannot hold the character U+${text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0')}`;
}

const ASCII_NAME_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.-]/.test(String.fromCharCode(code))),
);

/** Exact for ASCII; anything beyond passes, and is left to `isXmlName`. */
export function mayBeInName(code: number): boolean {
  return code < 128 ? ASCII_NAME_CHARACTERS[code] === 1 : code >= 128;
}
