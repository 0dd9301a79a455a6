import { type CalendarDate, dateOfEpochDay, daysInMonth, epochDay, weekday } from './calendar.ts';
import { type DateTime, type TimeOfDay, zoneNamed } from './date-time.ts';
import { DateError } from './error.ts';
import { GETTERS, isLetter, type ParsedFields } from './fields.ts';

type Numbers = ReadonlyMap<string, number>;

const RANGES: Readonly<Record<string, readonly [name: string, min: number, max: number]>> = {
  M: ['month', 1, 12],
  d: ['day', 1, 31],
  D: ['day of the year', 1, 366],
  H: ['hour', 0, 24],
  k: ['hour', 0, 24],
  K: ['hour', 0, 11],
  h: ['hour', 0, 12],
  m: ['minute', 0, 59],
  s: ['second', 0, 59],
  n: ['nanosecond', 0, 999_999_999],
};

/** Puts parsed fields together as Java's default resolver does: April 31 is April 30, and 24:00 is the next day. */
export function resolve({ numbers, zone }: ParsedFields): DateTime {
  for (const [letter, number] of numbers) {
    const range = RANGES[letter];
    if (range && (number < range[1] || number > range[2])) throw new DateError(`there is no ${range[0]} ${number}`);
  }
  let date = resolveDate(numbers);
  let time = resolveTime(numbers);
  if (!date && !time) throw new DateError('it holds neither a whole date nor a time');
  checkAgreement(numbers, date);

  if (time?.hour === 24) {
    if (time.minute + time.second + time.nano > 0) throw new DateError('there is no hour 24');
    time = { ...time, hour: 0 };
    date &&= dateOfEpochDay(epochDay(date) + 1);
  }
  return { date, time, zone: zone === undefined ? undefined : zoneNamed(zone, date, time) };
}

function resolveDate(numbers: Numbers): CalendarDate | undefined {
  const [era, yearOfEra, plainYear, weekYear, week, dayOfWeek, month, day, dayOfYear] = Array.from(
    'GyuYweMdD',
    (letter) => numbers.get(letter),
  );
  const year = plainYear ?? (era === 0 && yearOfEra !== undefined ? 1 - yearOfEra : yearOfEra);
  if (year !== undefined && month !== undefined && day !== undefined) {
    return { year, month, day: Math.min(day, daysInMonth(year, month)) };
  }
  if (year !== undefined && dayOfYear !== undefined)
    return dateOfEpochDay(epochDay({ year, month: 1, day: dayOfYear }));
  if (weekYear === undefined || week === undefined || dayOfWeek === undefined) return undefined;
  const newYear = { year: weekYear, month: 1, day: 1 };
  return dateOfEpochDay(epochDay(newYear) - weekday(newYear) + (week - 1) * 7 + dayOfWeek - 1);
}

function resolveTime(numbers: Numbers): TimeOfDay | undefined {
  const [fromZero, fromOne, half, halfFromZero, halfFromOne] = Array.from('HkaKh', (letter) => numbers.get(letter));
  const hourOfHalf = halfFromZero ?? halfFromOne;
  let hour = fromZero ?? (fromOne === 24 ? 0 : fromOne);
  if (half !== undefined && hourOfHalf !== undefined) hour ??= half * 12 + (hourOfHalf % 12);
  if (hour === undefined) return undefined;
  return { hour, minute: numbers.get('m') ?? 0, second: numbers.get('s') ?? 0, nano: numbers.get('n') ?? 0 };
}

/** A weekday and the like must be true of the date. The day of the month is exempt, as it may have been cut. */
function checkAgreement(numbers: Numbers, date: CalendarDate | undefined): void {
  for (const [letter, number] of numbers) {
    const actual = letter !== 'd' && isLetter(letter) ? GETTERS[letter]({ date }) : undefined;
    if (actual !== undefined && actual !== number) throw new DateError('its fields contradict each other');
  }
}
