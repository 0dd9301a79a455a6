import { ConfigError, type ValueType } from '../../compiler/index.ts';

/** A Quartz cron expression, in the worker's time zone. Common cron libraries lack its years, `W` and `L-3`. */
export interface Cron {
  readonly text: string;
  /** The first time after this one, in epoch milliseconds, if there is another. */
  next(after: number): number | undefined;
}

interface Unit {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly words?: readonly string[];
}

const SECOND: Unit = { name: 'second', min: 0, max: 59 };
const MINUTE: Unit = { name: 'minute', min: 0, max: 59 };
const HOUR: Unit = { name: 'hour', min: 0, max: 23 };
const DAY: Unit = { name: 'day of the month', min: 1, max: 31 };
const MONTH: Unit = {
  name: 'month',
  min: 1,
  max: 12,
  words: 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' '),
};
const WEEKDAY: Unit = { name: 'day of the week', min: 1, max: 7, words: 'SUN MON TUE WED THU FRI SAT'.split(' ') };
const YEAR: Unit = { name: 'year', min: 1970, max: 2199 };

type DayTest = (day: Date) => boolean;

function refuse(problem: string): never {
  throw new ConfigError('invalid-cron', problem);
}

function numberIn(text: string, { name, min, max, words = [] }: Unit): number {
  const value = /^\d+$/.test(text) ? Number(text) : words.indexOf(text) + 1 || Number.NaN;
  return value >= min && value <= max ? value : refuse(`"${text}" is no ${name}; use ${min} to ${max}`);
}

/** In ascending order. A range such as `22-2` wraps round. */
function valuesOf(field: string, unit: Unit): number[] {
  const size = unit.max - unit.min + 1;
  const values = field.split(',').flatMap((part) => {
    const [, from, to, step] = /^(?:\*|(\w+)(?:-(\w+))?|(?=\/))(?:\/(\d+))?$/.exec(part) ?? [part, part];
    const first = from === undefined ? unit.min : numberIn(from, unit);
    const last = to ? numberIn(to, unit) : from && !step ? first : unit.max;
    const stride = Number(step) || 1;
    const length = Math.floor(((last - first + size) % size) / stride) + 1;
    return Array.from({ length }, (_, index) => unit.min + ((first - unit.min + index * stride) % size));
  });
  return values.sort((a, b) => a - b);
}

function lastDate(day: Date): number {
  return new Date(day.getFullYear(), day.getMonth() + 1, 0).getDate();
}

/** The Monday to Friday that is nearest to a date in this day's month, without leaving the month. */
function nearestWeekday(day: Date, date: number): number {
  const weekday = new Date(day.getFullYear(), day.getMonth(), date).getDay();
  if (weekday === 6) return date === 1 ? 3 : date - 1;
  if (weekday === 0) return date === lastDate(day) ? date - 2 : date + 1;
  return date;
}

function dayOfMonth(field: string): DayTest {
  const [special, before = '0', fixed] = /^L(?:-(\d+))?W?$|^(\d+)W$/.exec(field) ?? [];
  if (!special) {
    const dates = valuesOf(field, DAY);
    return (day) => dates.includes(day.getDate());
  }
  const given = fixed === undefined ? undefined : numberIn(fixed, DAY);
  return (day) => {
    const date = given ?? lastDate(day) - Number(before);
    if (date < 1 || date > lastDate(day)) return false;
    return day.getDate() === (field.endsWith('W') ? nearestWeekday(day, date) : date);
  };
}

function dayOfWeek(field: string): DayTest {
  const [special, name = '', nth] = /^(\w+)(?:L|#([1-5]))$/.exec(field) ?? [];
  const weekdays = special ? [numberIn(name, WEEKDAY)] : valuesOf(field === 'L' ? 'SAT' : field, WEEKDAY);
  const inItsWeek: DayTest = (day) =>
    nth ? Math.ceil(day.getDate() / 7) === Number(nth) : day.getDate() + 7 > lastDate(day);
  return (day) => weekdays.includes(day.getDay() + 1) && (!special || inItsWeek(day));
}

export function parseCron(text: string): Cron {
  const fields = text.trim().toUpperCase().split(/\s+/);
  const [second = '', minute = '', hour = '', date = '', month = '', weekday, year = '*', extra] = fields;
  if (weekday === undefined || extra !== undefined) {
    refuse('write second, minute, hour, day, month, weekday and perhaps year, as in "0 30 6 ? * MON-FRI"');
  }
  if ((date === '?') === (weekday === '?')) refuse('write "?" for either the day of the month or the day of the week');
  const [seconds, minutes, hours] = [valuesOf(second, SECOND), valuesOf(minute, MINUTE), valuesOf(hour, HOUR)];
  const [months, years] = [valuesOf(month, MONTH), valuesOf(year, YEAR)];
  const isDay = date === '?' ? dayOfWeek(weekday) : dayOfMonth(date);

  function timeOn(day: Date, after: number): number | undefined {
    for (const h of hours) {
      for (const m of minutes) {
        const start = new Date(day).setHours(h, m, 0, 0);
        const s = seconds.find((each) => start + each * 1000 > after);
        if (s !== undefined) return start + s * 1000;
      }
    }
    return undefined;
  }

  function next(after: number): number | undefined {
    const day = new Date(after);
    for (day.setHours(12); day.getFullYear() <= (years.at(-1) ?? 0); day.setDate(day.getDate() + 1)) {
      const matches = months.includes(day.getMonth() + 1) && years.includes(day.getFullYear()) && isDay(day);
      const time = matches ? timeOn(day, after) : undefined;
      if (time !== undefined) return time;
    }
    return undefined;
  }
  return { text, next };
}

export const cron: ValueType<Cron> = { name: 'Quartz cron expression', parse: parseCron };
