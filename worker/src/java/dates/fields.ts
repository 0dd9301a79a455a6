/** What each letter of a date pattern prints and reads. */

import { type CalendarDate, dayOfYear, MONTHS, WEEKDAYS, weekday, weekOfMonth, weekOfYear } from './calendar.ts';
import type { DateTime, TimeOfDay, Zone } from './date-time.ts';

/** The values found in a text, by the letter of their field. */
export interface ParsedFields {
  numbers: Map<string, number>;
  zone?: string;
}

export interface Field {
  /** Undefined if the value lacks the part that the field shows. */
  print(value: DateTime): string | undefined;
  /** A regular expression for the field's text, with no capturing group. */
  readonly syntax: string;
  read(text: string, into: ParsedFields): void;
}

type Getter = (value: DateTime) => number | undefined;

const ofDate =
  (get: (date: CalendarDate) => number): Getter =>
  ({ date }) =>
    date && get(date);
const ofTime =
  (get: (time: TimeOfDay) => number): Getter =>
  ({ time }) =>
    time && get(time);
const nanoOfDay = ({ hour, minute, second, nano }: TimeOfDay): number =>
  (hour * 3600 + minute * 60 + second) * 1e9 + nano;

/** The number behind each field, by its letter in `DateTimeFormatter`. */
export const GETTERS = {
  G: ofDate(({ year }) => Number(year > 0)),
  u: ofDate(({ year }) => year),
  y: ofDate(({ year }) => (year > 0 ? year : 1 - year)),
  Y: ofDate((date) => weekOfYear(date).year),
  Q: ofDate(({ month }) => Math.ceil(month / 3)),
  M: ofDate(({ month }) => month),
  w: ofDate((date) => weekOfYear(date).week),
  W: ofDate(weekOfMonth),
  F: ofDate(({ day }) => Math.ceil(day / 7)),
  D: ofDate(dayOfYear),
  d: ofDate(({ day }) => day),
  E: ofDate((date) => weekday(date) || 7),
  e: ofDate((date) => weekday(date) + 1),
  a: ofTime(({ hour }) => Number(hour >= 12)),
  H: ofTime(({ hour }) => hour),
  k: ofTime(({ hour }) => hour || 24),
  K: ofTime(({ hour }) => hour % 12),
  h: ofTime(({ hour }) => hour % 12 || 12),
  m: ofTime(({ minute }) => minute),
  s: ofTime(({ second }) => second),
  S: ofTime(({ nano }) => Math.floor(nano / 1e6)),
  n: ofTime(({ nano }) => nano),
  A: ofTime((time) => Math.floor(nanoOfDay(time) / 1e6)),
  N: ofTime(nanoOfDay),
};

export type Letter = keyof typeof GETTERS;

export function isLetter(letter: string): letter is Letter {
  return Object.hasOwn(GETTERS, letter);
}

const ERAS = ['Before Christ', 'Anno Domini'];
const QUARTERS = ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'];

/** The field for a run of letters in a `SimpleDateFormat` pattern, if there is one. */
export function simpleField(letter: string, count: number): Field | undefined {
  const style = count < 4 ? 3 : 4;
  switch (letter) {
    case 'G':
      return named('G', ['BC', 'AD'], 0);
    case 'y':
    case 'Y':
      return count === 2 ? shortYear(letter) : numeric(letter, count);
    case 'M':
    case 'L':
      return count < 3 ? numeric('M', count) : named('M', styled(MONTHS, style), 1);
    case 'E':
      return named('e', styled(WEEKDAYS, style), 1);
    case 'u':
      return numeric('E', count);
    case 'a':
      return named('a', ['AM', 'PM'], 0);
    case 'z':
      return zoneName(count);
    case 'Z':
      return offset(2, false);
    case 'X':
      if (count === 1) return OFFSET_HOURS;
      return count <= 3 ? offset(count, true) : undefined;
    default:
      return isLetter(letter) && 'wWDdFHkKhmsS'.includes(letter) ? numeric(letter, count) : undefined;
  }
}

/** How often each letter may repeat in a `DateTimeFormatter` pattern. */
const MAX_COUNTS = new Map(
  Object.entries({ 1: 'WFa', 2: 'wdHkKhmsV', 3: 'D', 4: 'zO', 5: 'GQqMLEecZXx', 9: 'S', 19: 'uyYnAN' }).flatMap(
    ([count, letters]) => Array.from(letters, (letter): [string, number] => [letter, Number(count)]),
  ),
);

/** The field for a run of letters in a `DateTimeFormatter` pattern, if there is one. */
export function formatterField(letter: string, count: number): Field | undefined {
  if (count > (MAX_COUNTS.get(letter) ?? 0)) return undefined;
  switch (letter) {
    case 'G':
      return named('G', count < 4 ? ['BC', 'AD'] : styled(ERAS, count), 0);
    case 'u':
    case 'y':
    case 'Y':
      return count === 2 ? shortYear(letter) : numeric(letter, count, count < 4 ? 6 : count);
    case 'Q':
    case 'q':
      if (count === 3) return named('Q', ['Q1', 'Q2', 'Q3', 'Q4'], 1);
      return count < 3 ? numeric('Q', count) : named('Q', styled(QUARTERS, count), 1);
    case 'M':
    case 'L':
      return count < 3 ? numeric('M', count) : named('M', styled(MONTHS, count), 1);
    case 'E':
    case 'e':
    case 'c':
      return letter !== 'E' && count < 3 ? numeric('e', count) : named('e', styled(WEEKDAYS, count), 1);
    case 'a':
      return named('a', ['AM', 'PM'], 0);
    case 'D':
      return numeric('D', count, 3);
    case 'S':
      return fraction(count);
    case 'n':
    case 'A':
    case 'N':
      return numeric(letter, count, 19);
    case 'V':
      return count === 2 ? zoneField(ZONE_SYNTAX, (zone) => zone.id()) : undefined;
    case 'z':
      return zoneName(count);
    case 'O':
      return count === 1 || count === 4 ? gmtOffset(count === 4) : undefined;
    case 'Z':
      return count === 4 ? gmtOffset(true) : offset(count === 5 ? 5 : 2, count === 5);
    case 'X':
    case 'x':
      return offset(count, letter === 'X');
    default:
      return isLetter(letter) ? numeric(letter, count) : undefined;
  }
}

function field(letter: Letter, syntax: string, print: (n: number) => string, read: (text: string) => number): Field {
  return {
    syntax,
    print(value) {
      const number = GETTERS[letter](value);
      return number === undefined ? undefined : print(number);
    },
    read: (text, into) => into.numbers.set(letter, read(text)),
  };
}

function numeric(letter: Letter, count: number, maxDigits: number = Math.max(count, 2)): Field {
  return field(letter, `\\d{${count},${maxDigits}}`, (number) => pad(number, count), Number);
}

function shortYear(letter: Letter): Field {
  return field(
    letter,
    '\\d\\d',
    (year) => pad(Math.abs(year) % 100, 2),
    (text) => 2000 + Number(text),
  );
}

function fraction(count: number): Field {
  return field(
    'n',
    `\\d{${count}}`,
    (nano) => pad(nano, 9).slice(0, count),
    (text) => Number(text.padEnd(9, '0')),
  );
}

function named(letter: Letter, names: readonly string[], first: number): Field {
  return field(
    letter,
    names.join('|'),
    (number) => names[number - first] ?? '',
    (text) => names.indexOf(text) + first,
  );
}

/** Four letters give the full name, five its initial, and fewer its first three characters. */
function styled(names: readonly string[], count: number): readonly string[] {
  return count === 4 ? names : names.map((name) => name.slice(0, count === 5 ? 1 : 3));
}

const ZONE_SYNTAX = '(?:GMT|UTC?)?[+-]\\d\\d:\\d\\d|[A-Z][A-Za-z_]{0,15}(?:/[\\w+-]{1,30}){0,2}';

function zoneField(syntax: string, print: (zone: Zone) => string): Field {
  return {
    syntax,
    print: ({ zone }) => zone && print(zone),
    read(text, into) {
      // An offset says more than a name beside it.
      if (into.zone === undefined || /\d/.test(text)) into.zone = text;
    },
  };
}

function zoneName(count: number): Field {
  return zoneField(ZONE_SYNTAX, (zone) => zone.name(count < 4 ? 'short' : 'long'));
}

/** `+01` for one letter, `+0100` for two or four, and `+01:00` for three or five. */
function offset(count: number, zeroIsZ: boolean): Field {
  const colon = count === 3 || count === 5 ? ':' : '';
  const syntax = `${zeroIsZ ? 'Z|' : ''}[+-]\\d\\d(?:${colon}[0-5]\\d)${count === 1 ? '?' : ''}`;
  return zoneField(syntax, ({ offsetMinutes }) => {
    if (offsetMinutes === 0 && zeroIsZ) return 'Z';
    const { sign, hours, minutes } = offsetParts(offsetMinutes);
    return sign + pad(hours, 2) + (count === 1 && minutes === 0 ? '' : colon + pad(minutes, 2));
  });
}

/** `SimpleDateFormat`'s `X` drops the minutes, also where there are some. */
const OFFSET_HOURS = zoneField('Z|[+-]\\d\\d', ({ offsetMinutes }) => {
  const { sign, hours } = offsetParts(offsetMinutes);
  return offsetMinutes === 0 ? 'Z' : sign + pad(hours, 2);
});

function gmtOffset(full: boolean): Field {
  return zoneField('GMT(?:[+-]\\d\\d?(?::[0-5]\\d)?)?', ({ offsetMinutes }) => {
    if (offsetMinutes === 0) return 'GMT';
    const { sign, hours, minutes } = offsetParts(offsetMinutes);
    return `GMT${sign}${pad(hours, full ? 2 : 1)}${full || minutes > 0 ? `:${pad(minutes, 2)}` : ''}`;
  });
}

function offsetParts(offsetMinutes: number): { sign: string; hours: number; minutes: number } {
  const size = Math.round(Math.abs(offsetMinutes));
  return { sign: offsetMinutes < 0 ? '-' : '+', hours: Math.floor(size / 60), minutes: size % 60 };
}

function pad(number: number, digits: number): string {
  return (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(digits, '0');
}
