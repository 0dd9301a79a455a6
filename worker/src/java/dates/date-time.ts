import { type CalendarDate, dateOfEpochDay, epochDay, MS_PER_DAY, MS_PER_MINUTE } from './calendar.ts';
import { DateError } from './error.ts';

export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nano: number;
}

export interface Zone {
  readonly offsetMinutes: number;
  readonly id: () => string;
  readonly name: (style: 'short' | 'long') => string;
}

/** What a clock and a calendar show. A parsed text may have only some of the parts. */
export interface DateTime {
  readonly date?: CalendarDate;
  readonly time?: TimeOfDay;
  readonly zone?: Zone;
}

/** An instant as seen in an IANA time zone; by default in the process's own. */
export function dateTimeAt(instant: Date | number, timeZone?: string): Required<DateTime> {
  const moment = new Date(instant);
  if (Number.isNaN(moment.getTime())) throw new DateError(`${instant} is not a time that a date can show`);
  const zone = zoneAt(moment, timeZone);
  const wall = new Date(moment.getTime() + zone.offsetMinutes * MS_PER_MINUTE);
  return {
    date: dateOfEpochDay(Math.floor(wall.getTime() / MS_PER_DAY)),
    time: {
      hour: wall.getUTCHours(),
      minute: wall.getUTCMinutes(),
      second: wall.getUTCSeconds(),
      nano: wall.getUTCMilliseconds() * 1e6,
    },
    zone,
  };
}

function zoneAt(moment: Date, timeZone: string | undefined): Zone {
  return {
    offsetMinutes:
      timeZone === undefined
        ? -moment.getTimezoneOffset()
        : offsetMinutesOf(intlName(moment, timeZone, 'longOffset', 'en-US')),
    id: () => timeZone ?? intlFormat(undefined, 'short', 'en-US').resolvedOptions().timeZone,
    name(style) {
      // Each English locale only abbreviates the zones of its own region.
      for (const locale of ['en-US', 'en-GB', 'en-IN', 'en-AU', 'en-NZ', 'en-SG', 'en-ZA']) {
        const name = intlName(moment, timeZone, style, locale);
        if (!/\d/.test(name)) return name;
      }
      return intlName(moment, timeZone, 'longOffset', 'en-US');
    },
  };
}

/** The zone that a text names by an offset, an IANA id or an abbreviation. */
export function zoneNamed(text: string, date: CalendarDate | undefined, time: TimeOfDay | undefined): Zone {
  if (/^(?:Z|(?:GMT|UTC?)?(?:[+-].*)?)$/.test(text)) {
    const offsetMinutes = offsetMinutesOf(text);
    if (Math.abs(offsetMinutes) > 18 * 60) throw new DateError(`the offset ${text} is beyond 18 hours`);
    return { offsetMinutes, id: () => text, name: () => text };
  }
  const id = ABBREVIATIONS.get(text) ?? text;
  const wallMs = (date ? epochDay(date) * MS_PER_DAY : 0) + (time ? time.hour * 60 + time.minute : 0) * MS_PER_MINUTE;
  const guess = zoneAt(new Date(wallMs), id);
  return zoneAt(new Date(wallMs - guess.offsetMinutes * MS_PER_MINUTE), id);
}

const ABBREVIATIONS = new Map(
  Object.entries({
    'America/New_York': ['EST', 'EDT'],
    'America/Chicago': ['CST', 'CDT'],
    'America/Denver': ['MST', 'MDT'],
    'America/Los_Angeles': ['PST', 'PDT'],
    'Europe/London': ['BST'],
    'Europe/Paris': ['CET', 'CEST'],
    'Europe/Athens': ['EET', 'EEST'],
    'Asia/Singapore': ['SGT'],
    'Australia/Sydney': ['AEST', 'AEDT'],
  }).flatMap(([id, names]) => names.map((name): [string, string] => [name, id])),
);

function offsetMinutesOf(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

type NameStyle = 'short' | 'long' | 'longOffset';

function intlName(moment: Date, timeZone: string | undefined, style: NameStyle, locale: string): string {
  const parts = intlFormat(timeZone, style, locale).formatToParts(moment);
  return parts.find((part) => part.type === 'timeZoneName')?.value ?? '';
}

/** These are slow to make. Zones may come from messages, so the cache is bounded. */
const formats = new Map<string, Intl.DateTimeFormat>();
const MAX_FORMATS = 200;

function intlFormat(timeZone: string | undefined, timeZoneName: NameStyle, locale: string): Intl.DateTimeFormat {
  const key = `${timeZone} ${timeZoneName} ${locale}`;
  let format = formats.get(key);
  if (format) return format;
  try {
    format = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName });
  } catch {
    throw new DateError(`the time zone ${timeZone} is unknown`);
  }
  if (formats.size >= MAX_FORMATS) formats.clear();
  formats.set(key, format);
  return format;
}
