/** Sets of characters, held as JavaScript source for the `u` flag. */

export interface CharSet {
  /** Matches one character of the set, in only one way. */
  readonly source: string;
  /** What stands between the brackets, if the set is a plain class. */
  readonly members?: string;
  /** Known to hold nothing beyond ASCII. */
  readonly ascii: boolean;
}

export type CaseFolding = 'none' | 'ascii' | 'unicode';

const LAST_ASCII = 0x7f;
const LAST_CASED = 0x1e943;

export function classOf(members: string, ascii: boolean = false): CharSet {
  return { source: `[${members}]`, members, ascii };
}

export const ANY_CHARACTER = classOf('\\s\\S');

export function range(first: number, last: number, folding: CaseFolding = 'none'): CharSet {
  let members = first === last ? literal(first) : `${literal(first)}-${literal(last)}`;
  let highest = last;
  const lastFolded = Math.min(last, { none: -1, ascii: LAST_ASCII, unicode: LAST_CASED }[folding]);
  for (let code = first; code <= lastFolded; code++) {
    for (const other of otherCases(code)) {
      if (other >= first && other <= last) continue;
      members += literal(other);
      highest = Math.max(highest, other);
    }
  }
  const set = classOf(members, highest <= LAST_ASCII);
  return members === literal(first) ? { ...set, source: members } : set;
}

export function complement(set: CharSet): CharSet {
  const source = set.members === undefined ? `(?:(?!${set.source})${ANY_CHARACTER.source})` : `[^${set.members}]`;
  return { source, ascii: false };
}

export function union(sets: readonly CharSet[]): CharSet {
  const [only] = sets;
  if (only && sets.length === 1) return only;
  const ascii = sets.every((set) => set.ascii);
  if (sets.every((set) => set.members !== undefined)) return classOf(sets.map((set) => set.members).join(''), ascii);
  // Under a lookahead, overlapping members cannot multiply the ways to backtrack.
  return { source: `(?:(?=${sets.map((set) => set.source).join('|')})${ANY_CHARACTER.source})`, ascii };
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return { source: `(?:(?=${a.source})${b.source})`, ascii: a.ascii || b.ascii };
}

const ALL_ASCII = String.fromCharCode(...Array(LAST_ASCII + 1).keys());

/** True only if the sets are sure to share no character. */
export function areDisjoint(a: CharSet, b: CharSet): boolean {
  return (a.ascii || b.ascii) && !new RegExp(intersection(a, b).source, 'u').test(ALL_ASCII);
}

function otherCases(code: number): number[] {
  const character = String.fromCodePoint(code);
  const upper = character.toUpperCase();
  return [...new Set([upper, character.toLowerCase(), upper.toLowerCase()])]
    .filter((other) => other !== character && [...other].length === 1)
    .map((other) => other.codePointAt(0) ?? code);
}

function literal(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}
