import { type CharSet, complement, intersection, range, union } from './char-set.ts';
import { propertySet, shorthandSet } from './named-sets.ts';
import type { PatternReader } from './reader.ts';

const CONTROLS = new Map(Object.entries({ a: 0x07, t: 0x09, n: 0x0a, f: 0x0c, r: 0x0d, e: 0x1b }));
const LAST_CODE_POINT = 0x10ffff;

/** Reads a character class, from after its `[`. */
export function parseClass(reader: PatternReader): CharSet {
  const negated = reader.match(/\^/y) !== undefined;
  const operands: CharSet[] = [];
  let members: CharSet[] = [];
  // A `]` that comes first is a member.
  for (let first = true; first || !reader.take(']'); first = false) {
    if (reader.peek() === '') throw reader.invalid('a character class is never closed');
    if (reader.take('&&')) {
      if (members.length > 0) operands.push(union(members));
      members = [];
    } else {
      members.push(reader.take('[') ? parseClass(reader) : parseMember(reader));
    }
  }
  if (members.length > 0) operands.push(union(members));
  if (operands.length === 0) throw reader.invalid('&& has nothing to intersect');
  const set = operands.reduce(intersection);
  return negated ? complement(set) : set;
}

function parseMember(reader: PatternReader): CharSet {
  const first = parseCharacter(reader);
  if (typeof first !== 'number') return first;
  reader.peek();
  if (!reader.match(/-(?![[\]]|$)/y)) return range(first, first, reader.folding);
  const last = parseCharacter(reader);
  if (typeof last !== 'number' || last < first) throw reader.invalid('a character range is illegal');
  return range(first, last, reader.folding);
}

/** Reads a character, plain or escaped, or an escape that stands for a set. */
export function parseCharacter(reader: PatternReader): number | CharSet {
  if (!reader.take('\\')) return reader.codePoint();
  const code = reader.codePoint();
  const letter = String.fromCodePoint(code);
  switch (letter) {
    case 'p':
      return parseProperty(reader);
    case 'P':
      return complement(parseProperty(reader));
    case 'c':
      return reader.codePoint() ^ 0x40;
    case '0':
      return parseCode(reader, /([0-3][0-7]{2}|[0-7]{1,2})/y, 8, '\\0 needs octal digits');
    case 'x':
      return parseCode(
        reader,
        /([\da-f]{2})|\{([\da-f]+)\}/iy,
        16,
        '\\x needs two hex digits, or a code point in braces',
      );
    case 'u':
      return parseUtf16(reader);
  }
  const meaning = CONTROLS.get(letter) ?? shorthandSet(letter, reader.has('U'));
  if (meaning === undefined && /[A-Za-z\d]/.test(letter)) throw reader.invalid(`\\${letter} is not an escape here`);
  return meaning ?? code;
}

function parseCode(reader: PatternReader, digits: RegExp, radix: number, need: string): number {
  const found = reader.match(digits);
  const code = Number.parseInt(found?.[1] ?? found?.[2] ?? '', radix);
  if (Number.isNaN(code) || code > LAST_CODE_POINT) throw reader.invalid(need);
  return code;
}

function parseUtf16(reader: PatternReader): number {
  const unit = parseCode(reader, /([\da-f]{4})/iy, 16, '\\u needs four hex digits');
  const low = unit >= 0xd800 && unit <= 0xdbff ? reader.match(/\\u([dD][c-fC-F][\da-fA-F]{2})/y)?.[1] : undefined;
  return low === undefined ? unit : (String.fromCharCode(unit, Number.parseInt(low, 16)).codePointAt(0) ?? unit);
}

function parseProperty(reader: PatternReader): CharSet {
  const found = reader.match(/\{([^}]+)\}|([A-Za-z])/y);
  const name = found?.[1] ?? found?.[2];
  if (name === undefined) throw reader.invalid('\\p needs a name in braces');
  const set = propertySet(name, reader.has('U'), reader.has('i'));
  if (!set) throw reader.invalid(`the character property ${name} is unknown`);
  return set;
}
