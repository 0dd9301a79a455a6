/** The Gregorian calendar, with the names and weeks of US English. */

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

export const MS_PER_MINUTE = 60_000;
export const MS_PER_DAY = 86_400_000;

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** A month or day beyond its range carries over. */
export function epochDay({ year, month, day }: CalendarDate): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / MS_PER_DAY;
}

export function dateOfEpochDay(days: number): CalendarDate {
  const date = new Date(days * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  return dateOfEpochDay(epochDay({ year, month: month + 1, day: 0 })).day;
}

/** Sunday is 0. */
export function weekday(date: CalendarDate): number {
  return new Date(epochDay(date) * MS_PER_DAY).getUTCDay();
}

export function dayOfYear(date: CalendarDate): number {
  return epochDay(date) - epochDay({ year: date.year, month: 1, day: 0 });
}

export function weekOfMonth(date: CalendarDate): number {
  return Math.ceil((date.day + 6 - weekday(date)) / 7);
}

/** The first week is the one with January 1, so a week belongs to the year of its Saturday. */
export function weekOfYear(date: CalendarDate): { year: number; week: number } {
  const saturday = dateOfEpochDay(epochDay(date) + 6 - weekday(date));
  return { year: saturday.year, week: Math.ceil(dayOfYear(saturday) / 7) };
}
