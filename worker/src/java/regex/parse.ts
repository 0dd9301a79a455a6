import { type CharSet, classOf, range } from './char-set.ts';
import { dotSet } from './named-sets.ts';
import { parseCharacter, parseClass } from './parse-set.ts';
import { PatternReader, unsupported } from './reader.ts';
import type { ParsedRegex, RegexNode } from './syntax.ts';

/** Parses the syntax of `java.util.regex`. */
export function parseRegex(pattern: string): ParsedRegex {
  return new Parser(pattern).parse();
}

const EMPTY: RegexNode = { kind: 'sequence', items: [] };
const MAX_DEPTH = 200;

// Anchors as JavaScript source. Java has five line terminators, and never anchors inside `\r\n`.
const RARE_BREAKS = '\\x85\\u2028\\u2029';
const LINE_START = `(?:^|(?<=[\\n${RARE_BREAKS}])|(?<=\\r)(?!\\n))(?!$)`;
const LINE_END = `(?=$|[\\r${RARE_BREAKS}]|(?<!\\r)\\n)`;
const LAST_LINE_END = `(?=(?:\\r\\n|[\\r${RARE_BREAKS}]|(?<!\\r)\\n)?$)`;
const UNIX_LINE_START = '(?<![^\\n])(?!$)';
const UNIX_LINE_END = '(?![^\\n])';
const UNIX_LAST_LINE_END = '(?=\\n?$)';
/** Unlike `\w`, a word boundary knows the letters of every script. */
const WORD = '[\\p{L}\\p{Nd}\\p{Mn}_]';
const BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;

const LINE_BREAK: RegexNode = {
  kind: 'choice',
  options: [
    { kind: 'sequence', items: [setNode(classOf('\\r', true)), setNode(classOf('\\n', true))] },
    setNode(classOf(`\\n-\\r${RARE_BREAKS}`)),
  ],
};

class Parser {
  private readonly reader: PatternReader;
  private readonly groupsByName = new Map<string, number>();
  private groupCount = 0;
  private depth = 0;
  private ignoresAllCase = true;

  constructor(private readonly pattern: string) {
    this.reader = new PatternReader(pattern);
  }

  parse(): ParsedRegex {
    const root = this.choice();
    if (this.reader.peek() !== '') throw this.reader.invalid("a ')' has no opening");
    return { root, groupCount: this.groupCount, groupsByName: this.groupsByName, ignoresAllCase: this.ignoresAllCase };
  }

  private choice(): RegexNode {
    const first = this.sequence();
    const options = [first];
    while (this.reader.take('|')) options.push(this.sequence());
    return options.length === 1 ? first : { kind: 'choice', options };
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (!['', '|', ')'].includes(this.reader.peek())) {
      const atom = this.reader.take('(') ? this.group() : this.atom();
      if (atom) items.push(this.quantified(atom));
    }
    return { kind: 'sequence', items };
  }

  private quantified(body: RegexNode): RegexNode {
    const bounds = this.bounds();
    if (!bounds) return body;
    const [min, max] = bounds;
    const lazy = this.reader.take('?');
    const repeat: RegexNode = { kind: 'repeat', body, min, max, lazy };
    return !lazy && this.reader.take('+') ? { kind: 'atomic', body: repeat } : repeat;
  }

  private bounds(): [min: number, max: number] | undefined {
    const { reader } = this;
    if (reader.take('?')) return [0, 1];
    if (reader.take('*')) return [0, Infinity];
    if (reader.take('+')) return [1, Infinity];
    if (!reader.take('{')) return undefined;
    const found = reader.match(reader.has('x') ? /(\d+)\s*(?:,\s*(\d*)\s*)?\}/y : /(\d+)(?:,(\d*))?\}/y);
    if (!found) throw reader.invalid("a '{' starts no repetition; write \\{ for the character");
    const min = Number(found[1]);
    const max = found[2] === '' ? Infinity : Number(found[2] ?? min);
    if (max < min || min >= 2 ** 31) throw reader.invalid(`the repetition {${found[0]} is illegal`);
    return [min, max];
  }

  private atom(): RegexNode {
    const { reader } = this;
    const next = reader.peek();
    if ('*+?'.includes(next)) throw reader.invalid(`a '${next}' has nothing to repeat`);
    if (next === '{') return EMPTY;
    const anchor = this.anchor();
    if (anchor) return { kind: 'anchor', source: anchor };

    this.ignoresAllCase &&= reader.has('i');
    if (reader.take('.')) return setNode(dotSet(reader.has('s'), reader.has('d')));
    if (reader.take('[')) return setNode(parseClass(reader));
    if (reader.take('\\R')) return LINE_BREAK;
    const group = this.referencedGroup();
    if (group !== undefined) return { kind: 'reference', group, ignoreCase: reader.has('i') };
    const character = parseCharacter(reader);
    return setNode(typeof character === 'number' ? range(character, character, reader.folding) : character);
  }

  private anchor(): string | undefined {
    const { reader } = this;
    const foreign = reader.match(/\\(?:[GXN]|b\{g\})/y);
    if (foreign) throw unsupported(this.pattern, foreign[0]);

    const unix = reader.has('d');
    if (reader.has('m') && reader.take('^')) return unix ? UNIX_LINE_START : LINE_START;
    if (reader.has('m') && reader.take('$')) return unix ? UNIX_LINE_END : LINE_END;
    if (reader.take('^') || reader.take('\\A')) return '^';
    if (reader.take('$') || reader.take('\\Z')) return unix ? UNIX_LAST_LINE_END : LAST_LINE_END;
    if (reader.take('\\z')) return '$';
    if (reader.take('\\b')) return BOUNDARY;
    return reader.take('\\B') ? `(?!${BOUNDARY})` : undefined;
  }

  private referencedGroup(): number | undefined {
    const { reader } = this;
    if (reader.take('\\k<')) {
      const name = this.groupName();
      const group = this.groupsByName.get(name);
      if (group === undefined) throw reader.invalid(`there is no group named ${name}`);
      return group;
    }
    let digits = reader.match(/\\([1-9])/y)?.[1];
    if (digits === undefined) return undefined;
    // Further digits belong to the number for as long as such a group exists.
    while (/\d/.test(reader.peek()) && Number(digits + reader.peek()) <= this.groupCount) {
      digits += String.fromCodePoint(reader.codePoint());
    }
    return Number(digits);
  }

  /** Reads from after the `(`. Gives nothing for `(?i)` and its like, whose flags last to the end of the outer group. */
  private group(): RegexNode | undefined {
    const { reader } = this;
    const outerFlags = reader.flags;
    const body = (): RegexNode => {
      if (++this.depth > MAX_DEPTH) throw reader.invalid(`groups nest deeper than ${MAX_DEPTH} levels`);
      const node = this.choice();
      if (!reader.take(')')) throw reader.invalid('a group is never closed');
      this.depth--;
      reader.flags = outerFlags;
      return node;
    };

    if (!reader.take('?')) return { kind: 'capture', group: ++this.groupCount, body: body() };
    if (reader.take('>')) return { kind: 'atomic', body: body() };
    const look = reader.match(/(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: body() };
    if (reader.take('<')) {
      const name = this.groupName();
      if (this.groupsByName.has(name)) throw reader.invalid(`two groups are named ${name}`);
      this.groupsByName.set(name, ++this.groupCount);
      return { kind: 'capture', group: this.groupCount, body: body() };
    }

    const flags = reader.match(/([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y);
    if (!flags) throw reader.invalid("a '(?' starts no known group or flag");
    const [, on = '', off = '', end] = flags;
    reader.flags = [...outerFlags, ...on].filter((flag) => !off.includes(flag)).join('');
    return end === ':' ? body() : undefined;
  }

  private groupName(): string {
    const name = this.reader.match(/([A-Za-z][A-Za-z\d]*)>/y)?.[1];
    if (name === undefined) throw this.reader.invalid("a group name is a letter, then letters and digits, then '>'");
    return name;
  }
}

function setNode(set: CharSet): RegexNode {
  return { kind: 'set', set };
}
