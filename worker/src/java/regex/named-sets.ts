import { ANY_CHARACTER, type CharSet, classOf, complement, range } from './char-set.ts';

const UNICODE_BLANK = '\\p{Zs}\\t';
const UNICODE_GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';
const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const IGNORABLE = '\\x00-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';

/** The members of each POSIX class: by default, and under `(?U)`. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['ASCII', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['Alpha', ['A-Za-z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['A-Za-z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}']],
  ['Graph', ['\\x21-\\x7e', UNICODE_GRAPH]],
  ['Print', ['\\x20-\\x7e', `${UNICODE_GRAPH}\\p{Zs}`]],
  ['Blank', ['\\x20\\t', UNICODE_BLANK]],
  ['Cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9A-Fa-f', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', ['\\x20\\t-\\r', '\\p{White_Space}']],
]);

const JAVA_CLASSES = new Map([
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaTitleCase', '\\p{Lt}'],
  ['javaAlphabetic', '\\p{Alphabetic}'],
  ['javaIdeographic', '\\p{Ideographic}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaDefined', '\\p{Assigned}'],
  ['javaLetter', '\\p{L}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaJavaIdentifierStart', '\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}'],
  ['javaJavaIdentifierPart', `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`],
  ['javaUnicodeIdentifierStart', '\\p{ID_Start}'],
  ['javaUnicodeIdentifierPart', `\\p{ID_Continue}${IGNORABLE}`],
  ['javaIdentifierIgnorable', IGNORABLE],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['javaISOControl', '\\p{Cc}'],
  ['javaMirrored', '\\p{Bidi_Mirrored}'],
  ['LD', '\\p{L}\\p{Nd}'],
  ['L1', '\\x00-\\xff'],
  ['all', '\\s\\S'],
]);

/** What may follow `Is`, by its `looseName`. */
const BINARY_PROPERTIES = new Map([
  ...Array.from(POSIX, ([name, [, unicode]]): [string, string] => [looseName(name), unicode]),
  ['alphabetic', '\\p{Alphabetic}'],
  ['assigned', '\\p{Assigned}'],
  ['control', '\\p{Cc}'],
  ['emoji', '\\p{Emoji}'],
  ['hexdigit', '\\p{Nd}\\p{Hex_Digit}'],
  ['ideographic', '\\p{Ideographic}'],
  ['joincontrol', '\\p{Join_Control}'],
  ['letter', '\\p{L}'],
  ['lowercase', '\\p{Lowercase}'],
  ['noncharactercodepoint', '\\p{Noncharacter_Code_Point}'],
  ['punctuation', '\\p{P}'],
  ['titlecase', '\\p{Lt}'],
  ['uppercase', '\\p{Uppercase}'],
  ['whitespace', '\\p{White_Space}'],
  ['word', UNICODE_WORD],
]);

/** JavaScript knows scripts but no blocks. These are the ones in common use, by their `looseName`. */
const BLOCKS = new Map<string, readonly [first: number, last: number]>([
  ['basiclatin', [0x0000, 0x007f]],
  ['latin1supplement', [0x0080, 0x00ff]],
  ['latinextendeda', [0x0100, 0x017f]],
  ['latinextendedb', [0x0180, 0x024f]],
  ['ipaextensions', [0x0250, 0x02af]],
  ['spacingmodifierletters', [0x02b0, 0x02ff]],
  ['combiningdiacriticalmarks', [0x0300, 0x036f]],
  ['greek', [0x0370, 0x03ff]],
  ['greekandcoptic', [0x0370, 0x03ff]],
  ['cyrillic', [0x0400, 0x04ff]],
  ['armenian', [0x0530, 0x058f]],
  ['hebrew', [0x0590, 0x05ff]],
  ['arabic', [0x0600, 0x06ff]],
  ['devanagari', [0x0900, 0x097f]],
  ['bengali', [0x0980, 0x09ff]],
  ['gurmukhi', [0x0a00, 0x0a7f]],
  ['gujarati', [0x0a80, 0x0aff]],
  ['tamil', [0x0b80, 0x0bff]],
  ['telugu', [0x0c00, 0x0c7f]],
  ['kannada', [0x0c80, 0x0cff]],
  ['malayalam', [0x0d00, 0x0d7f]],
  ['sinhala', [0x0d80, 0x0dff]],
  ['thai', [0x0e00, 0x0e7f]],
  ['lao', [0x0e80, 0x0eff]],
  ['tibetan', [0x0f00, 0x0fff]],
  ['georgian', [0x10a0, 0x10ff]],
  ['hanguljamo', [0x1100, 0x11ff]],
  ['ethiopic', [0x1200, 0x137f]],
  ['khmer', [0x1780, 0x17ff]],
  ['latinextendedadditional', [0x1e00, 0x1eff]],
  ['greekextended', [0x1f00, 0x1fff]],
  ['generalpunctuation', [0x2000, 0x206f]],
  ['currencysymbols', [0x20a0, 0x20cf]],
  ['arrows', [0x2190, 0x21ff]],
  ['mathematicaloperators', [0x2200, 0x22ff]],
  ['miscellaneoussymbols', [0x2600, 0x26ff]],
  ['dingbats', [0x2700, 0x27bf]],
  ['cjksymbolsandpunctuation', [0x3000, 0x303f]],
  ['hiragana', [0x3040, 0x309f]],
  ['katakana', [0x30a0, 0x30ff]],
  ['cjkunifiedideographsextensiona', [0x3400, 0x4dbf]],
  ['cjkunifiedideographs', [0x4e00, 0x9fff]],
  ['hangulsyllables', [0xac00, 0xd7af]],
  ['privateusearea', [0xe000, 0xf8ff]],
  ['halfwidthandfullwidthforms', [0xff00, 0xffef]],
  ['specials', [0xfff0, 0xffff]],
  ['emoticons', [0x1f600, 0x1f64f]],
]);

const SHORTHANDS = new Map<string, readonly [plain: CharSet, unicode?: CharSet]>([
  ['d', [classOf('0-9', true), classOf('\\p{Nd}')]],
  ['s', [classOf('\\x20\\t-\\r', true), classOf('\\p{White_Space}')]],
  ['w', [classOf('\\w', true), classOf(UNICODE_WORD)]],
  ['h', [classOf(`${UNICODE_BLANK}\\u180e`)]],
  ['v', [classOf('\\n-\\r\\x85\\u2028\\u2029')]],
]);

/** The set of `\d`, `\S` and their like. */
export function shorthandSet(letter: string, unicode: boolean): CharSet | undefined {
  const sets = SHORTHANDS.get(letter.toLowerCase());
  if (!sets) return undefined;
  const set = (unicode && sets[1]) || sets[0];
  return SHORTHANDS.has(letter) ? set : complement(set);
}

export function dotSet(dotAll: boolean, unixLines: boolean): CharSet {
  return dotAll ? ANY_CHARACTER : complement(classOf(unixLines ? '\\n' : '\\n\\r\\x85\\u2028\\u2029'));
}

/** The set of `\p{name}`. */
export function propertySet(name: string, unicode: boolean, ignoreCase: boolean): CharSet | undefined {
  const set = lookUp(name, unicode);
  if (!ignoreCase || set?.members === undefined) return set;
  if (set.members === 'a-z' || set.members === 'A-Z') return classOf('A-Za-z', true);
  return /^\\p\{(?:gc=L[lut]|Lt|Lowercase|Uppercase)\}$/.test(set.members) ? classOf(CASED) : set;
}

function lookUp(name: string, unicode: boolean): CharSet | undefined {
  const [, key, value = ''] = /^(\w+)=(.*)$/.exec(name) ?? [];
  switch (key?.toLowerCase()) {
    case 'sc':
    case 'script':
      return script(value);
    case 'blk':
    case 'block':
      return block(value);
    case 'gc':
    case 'general_category':
      return category(value);
  }
  if (name.startsWith('In')) return block(name.slice(2));
  if (name.startsWith('Is')) {
    const members = BINARY_PROPERTIES.get(looseName(name.slice(2)));
    return members ? classOf(members) : (category(name.slice(2)) ?? script(name.slice(2)));
  }
  const posix = POSIX.get(name);
  return posix ? classOf(posix[unicode ? 1 : 0], !unicode) : category(name);
}

function category(name: string): CharSet | undefined {
  const members = JAVA_CLASSES.get(name);
  if (members) return classOf(members);
  return /^[A-Z][A-Za-z]?$/.test(name) ? nativeProperty(`gc=${name}`) : undefined;
}

function script(name: string): CharSet | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return nativeProperty(`sc=${name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase())}`);
}

function block(name: string): CharSet | undefined {
  const bounds = BLOCKS.get(looseName(name));
  return bounds && range(...bounds);
}

function nativeProperty(property: string): CharSet | undefined {
  try {
    return classOf(new RegExp(`\\p{${property}}`, 'u').source);
  } catch {
    return undefined;
  }
}

function looseName(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, '');
}
