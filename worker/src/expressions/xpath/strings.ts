/** XPath's string functions. They count characters, where JavaScript's count UTF-16 units. */

const SURROGATE = /[\uD800-\uDFFF]/;

export function stringLength(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

export function substring(text: string, start: number, length: number | undefined): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Number.POSITIVE_INFINITY : first + Math.round(length) - 1;
  if (!(from < to)) return '';
  return SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to);
}

export function substringBefore(text: string, separator: string): string {
  return text.slice(0, Math.max(text.indexOf(separator), 0));
}

export function substringAfter(text: string, separator: string): string {
  const index = text.indexOf(separator);
  return index < 0 ? '' : text.slice(index + separator.length);
}

export function normalizeSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

/** `translate()` for one pair of alphabets. */
export function translator(from: string, to: string): (text: string) => string {
  const replacements = [...to];
  // Reversed, so that the first mention of a character wins.
  const table = new Map([...from].map((character, index) => [character, replacements[index] ?? ''] as const).reverse());
  return (text) => {
    let translated = '';
    for (const character of text) translated += table.get(character) ?? character;
    return translated;
  };
}

/** A Java locale name such as `tr` or `en-GB` as a language that JavaScript accepts. Nonsense is English. */
export function languageOf(locale: string): string {
  return /^[a-z]{2,3}(?![a-z])/i.exec(locale)?.[0] ?? 'en';
}
