import { stringifyJson } from '@ganglion/shared/json';
import { remembering } from '../../../expressions/index.ts';
import { compileRegex, type JavaRegex, trim } from '../../../java/index.ts';
import { numberOf } from '../decimal.ts';
import { FreeMarkerError } from '../error.ts';
import type { Run } from '../run.ts';
import { asInteger, asText, Escaped, type Value } from '../values.ts';

type TextBuiltIn = (text: string, args: readonly Value[], run: Run) => Value;

const regexOf = remembering((key) => {
  const space = key.indexOf(' ');
  return compileRegex(key.slice(space + 1), { timeLimitMs: Number(key.slice(0, space)) });
});

/** The flag `r` makes it a regular expression, and `i`, `m` and `s` are Java's. */
function search(needle: Value, flags: Value, { environment }: Run): JavaRegex {
  const letters = asText(flags ?? '');
  const source = letters.includes('r') ? asText(needle) : asText(needle).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const modes = letters.replace(/[^ims]/g, '');
  return regexOf(`${environment.limits.regexMs} ${modes && `(?${modes})`}${source}`);
}

const replace: TextBuiltIn = (text, [needle, by, flags], run) => {
  const replacement = asText(by);
  const letters = asText(flags ?? '');
  const template = letters.includes('r') ? replacement : replacement.replace(/[\\$]/g, '\\$&');
  const result = search(needle, flags, run)[letters.includes('f') ? 'replaceFirst' : 'replaceAll'](text, template);
  // A template that escapes by hand must not be escaped a second time.
  return /^(?:\\+["nrt\\]|&#?\w+;)$/.test(replacement) ? new Escaped(result) : result;
};

function escaping(encode: (text: string) => string): TextBuiltIn {
  return (text) => new Escaped(encode(text));
}

function markup(apostrophe: string): TextBuiltIn {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": apostrophe };
  return escaping((text) => text.replace(/[&<>"']/g, (character) => entities[character] ?? character));
}

/** Cuts at the first or last place where the argument stands. */
function keeping(side: 'before' | 'after', find: 'indexOf' | 'lastIndexOf'): TextBuiltIn {
  return (text, [needle, flags]) => {
    if (flags !== undefined) throw new FreeMarkerError(`?keep_${side} takes no flags here`);
    const index = text[find](asText(needle));
    if (side === 'before') return index < 0 ? text : text.slice(0, index);
    return index < 0 ? '' : text.slice(index + asText(needle).length);
  };
}

function padding(side: 'left' | 'right'): TextBuiltIn {
  return (text, [width, filler]) => {
    const padded = ''.padEnd(asInteger(width), asText(filler ?? ' '));
    const missing = Math.max(padded.length - text.length, 0);
    return side === 'left' ? padded.slice(0, missing) + text : text + padded.slice(text.length);
  };
}

const optionalIndex = (value: Value): number | undefined => (value === undefined ? undefined : asInteger(value));
const jsonString = (text: string): string => stringifyJson(text).slice(1, -1);

/** Built-ins that take any printable value as text. */
export const TEXT_BUILT_INS: Readonly<Record<string, TextBuiltIn>> = {
  length: (text) => numberOf(text.length),
  trim: (text) => trim(text),
  upper_case: (text) => text.toUpperCase(),
  lower_case: (text) => text.toLowerCase(),
  cap_first: (text) => text.replace(/\S/, (first) => first.toUpperCase()),
  uncap_first: (text) => text.replace(/\S/, (first) => first.toLowerCase()),
  capitalize: (text) => text.toLowerCase().replace(/(?<!\S)\S/g, (first) => first.toUpperCase()),
  chop_linebreak: (text) => text.replace(/(?:\r\n?|\n)$/, ''),
  contains: (text, [part]) => text.includes(asText(part)),
  starts_with: (text, [part]) => text.startsWith(asText(part)),
  ends_with: (text, [part]) => text.endsWith(asText(part)),
  index_of: (text, [part, from]) => numberOf(text.indexOf(asText(part), optionalIndex(from))),
  last_index_of: (text, [part, from]) => numberOf(text.lastIndexOf(asText(part), optionalIndex(from))),
  substring(text, [from, to]) {
    const [start, end] = [asInteger(from), optionalIndex(to) ?? text.length];
    if (start < 0 || start > end || end > text.length)
      throw new FreeMarkerError('?substring reaches outside the string');
    return text.slice(start, end);
  },
  keep_before: keeping('before', 'indexOf'),
  keep_after: keeping('after', 'indexOf'),
  keep_before_last: keeping('before', 'lastIndexOf'),
  keep_after_last: keeping('after', 'lastIndexOf'),
  remove_beginning: (text, [part]) => (text.startsWith(asText(part)) ? text.slice(asText(part).length) : text),
  remove_ending: (text, [part]) =>
    text.endsWith(asText(part)) ? text.slice(0, text.length - asText(part).length) : text,
  ensure_starts_with: (text, [part]) => (text.startsWith(asText(part)) ? text : asText(part) + text),
  ensure_ends_with: (text, [part]) => (text.endsWith(asText(part)) ? text : text + asText(part)),
  left_pad: padding('left'),
  right_pad: padding('right'),
  replace,
  split: (text, [separator, flags], run) =>
    flags === undefined
      ? text.split(asText(separator))
      : search(separator, flags, run).split(text, asText(flags).includes('r') ? 0 : -1),
  matches: (text, [pattern, flags], run) => search(pattern, `r${asText(flags ?? '')}`, run).matches(text),
  word_list: (text) => text.match(/\S+/g) ?? [],
  url: (text) => encodeURIComponent(text.toWellFormed()),
  url_path: (text) => encodeURIComponent(text.toWellFormed()).replaceAll('%2F', '/'),
  json_string: escaping(jsonString),
  j_string: escaping(jsonString),
  js_string: escaping(jsonString),
  xml: markup('&apos;'),
  html: markup('&#39;'),
  xhtml: markup('&#39;'),
  no_esc: escaping((text) => text),
};
