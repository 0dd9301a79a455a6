import { type DateTime, dateTimeAt } from './date-time.ts';
import { DateError } from './error.ts';
import { type Field, formatterField, type ParsedFields, simpleField } from './fields.ts';
import { resolve } from './resolve.ts';

/** Names are those of US English. A time zone is an IANA id, and by default the process's own. */
export interface DatePattern {
  format(instant: Date | number, timeZone?: string): string;
}

export interface DateTimePattern {
  /** Throws a `DateError` if the pattern shows a part that a parsed value lacks. */
  format(value: DateTime | Date | number, timeZone?: string): string;
  /** Reads a date, a time or both. Throws a `DateError` if the text does not fit. */
  parse(text: string): DateTime;
}

/** Compiles a `SimpleDateFormat` pattern. Throws a `DateError` if it is invalid. */
export function compileDatePattern(pattern: string): DatePattern {
  const parts = parsePattern(pattern, simpleField, false);
  return { format: (instant, timeZone) => print(parts, dateTimeAt(instant, timeZone)) ?? '' };
}

/** Compiles a `DateTimeFormatter` pattern. Throws a `DateError` if it is invalid. */
export function compileDateTimePattern(pattern: string): DateTimePattern {
  const parts = parsePattern(pattern, formatterField, true);
  return {
    format(value, timeZone) {
      const text = print(
        parts,
        typeof value === 'number' || value instanceof Date ? dateTimeAt(value, timeZone) : value,
      );
      if (text !== undefined) return text;
      throw new DateError(`The date pattern "${pattern}" shows a date, time or zone that the value does not have`);
    },
    parse(text) {
      const fields: ParsedFields = { numbers: new Map() };
      try {
        const end = read(parts, text, 0, fields);
        if (end !== text.length) throw new DateError('the text does not fit');
        return resolve(fields);
      } catch (error) {
        if (!(error instanceof DateError)) throw error;
        throw new DateError(`Cannot read "${text.slice(0, 100)}" by the date pattern "${pattern}": ${error.message}`);
      }
    },
  };
}

/** Literal text, fields that touch each other, or an optional section. */
type Part = string | FieldRun | Part[];

/** In `yMMdd` the year must leave digits for its neighbours, so such fields are read by one expression. */
interface FieldRun {
  readonly fields: readonly Field[];
  readonly syntax: RegExp;
}

const TOKEN = /''|'((?:[^']|'')*)'|([A-Za-z])\2*|./gs;
const MAX_PATTERN_LENGTH = 1000;

function parsePattern(
  pattern: string,
  fieldFor: (letter: string, count: number) => Field | undefined,
  hasSections: boolean,
): Part[] {
  const invalid = (cause: string): DateError => new DateError(`Invalid date pattern "${pattern}": ${cause}`);
  if (pattern.length > MAX_PATTERN_LENGTH) throw invalid(`it is longer than ${MAX_PATTERN_LENGTH} characters`);
  const root: Part[] = [];
  const outer: Part[][] = [];
  let parts = root;

  for (const [token, quoted, letter] of pattern.matchAll(TOKEN)) {
    if (letter !== undefined) {
      const field = fieldFor(letter, token.length);
      if (!field) throw invalid(`${token} is not a known field; put literal text in single quotes`);
      addField(parts, field);
    } else if (token === "'") {
      throw invalid('a quote is never closed');
    } else if (!hasSections || !'[]{}#'.includes(token)) {
      parts.push((quoted ?? token).replaceAll("''", "'"));
    } else if (token === '[') {
      const section: Part[] = [];
      parts.push(section);
      outer.push(parts);
      parts = section;
    } else {
      const enclosing = token === ']' ? outer.pop() : undefined;
      if (!enclosing) throw invalid(`${token} must be in single quotes here`);
      parts = enclosing;
    }
  }
  return root;
}

const MAX_RUN_FIELDS = 10;

function addField(parts: Part[], field: Field): void {
  const last = parts.at(-1);
  // The cap on a run bounds the ways in which its fields can share the digits.
  const joins = typeof last === 'object' && !Array.isArray(last) && last.fields.length < MAX_RUN_FIELDS;
  const fields = joins ? [...last.fields, field] : [field];
  if (joins) parts.pop();
  parts.push({ fields, syntax: new RegExp(fields.map(({ syntax }) => `(${syntax})`).join(''), 'y') });
}

function print(parts: readonly Part[], value: DateTime): string | undefined {
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') {
      text += part;
    } else if (Array.isArray(part)) {
      text += print(part, value) ?? '';
    } else {
      const printed = part.fields.map((field) => field.print(value));
      if (printed.includes(undefined)) return undefined;
      text += printed.join('');
    }
  }
  return text;
}

/** Gives the index after the parts, or undefined if they are not at `start`. */
function read(parts: readonly Part[], text: string, start: number, into: ParsedFields): number | undefined {
  let at = start;
  for (const part of parts) {
    if (typeof part === 'string') {
      if (!text.startsWith(part, at)) return undefined;
      at += part.length;
    } else if (Array.isArray(part)) {
      const trial = { ...into, numbers: new Map(into.numbers) };
      const end = read(part, text, at, trial);
      if (end !== undefined) Object.assign(into, trial);
      at = end ?? at;
    } else {
      part.syntax.lastIndex = at;
      const found = part.syntax.exec(text);
      if (!found) return undefined;
      for (const [index, field] of part.fields.entries()) field.read(found[index + 1] ?? '', into);
      at += found[0].length;
    }
  }
  return at;
}
