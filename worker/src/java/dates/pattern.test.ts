import { describe, expect, it } from 'vitest';
import { compileDatePattern, compileDateTimePattern } from '../index.ts';

const INSTANT = Date.UTC(2024, 11, 30, 0, 6, 45, 7);

describe('SimpleDateFormat patterns', () => {
  it.each([
    ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", 'UTC', '2024-12-30T00:06:45.007Z'],
    ['EEE, d MMM yy h:mm a z', 'America/New_York', 'Sun, 29 Dec 24 7:06 PM EST'],
    ['EEEE MMMM G zzzz', 'Europe/Berlin', 'Monday December AD Central European Standard Time'],
    ['Z X XX', 'Asia/Kolkata', '+0530 +05 +0530'],
    ['YYYY w W D F u k K S', 'UTC', '2025 1 5 365 5 1 24 0 7'],
    ["h 'o''clock' '' [#]", 'UTC', "12 o'clock ' [#]"],
  ])('print %s', (pattern, zone, text) => {
    expect(compileDatePattern(pattern).format(INSTANT, zone)).toBe(text);
  });

  it('are checked when compiled', () => {
    expect(() => compileDatePattern('yyyyTHH')).toThrow('T is not a known field');
    expect(() => compileDatePattern("h 'o")).toThrow('a quote is never closed');
  });
});

describe('DateTimeFormatter patterns', () => {
  const convert = (text, from, to) => compileDateTimePattern(to).format(compileDateTimePattern(from).parse(text));

  it('print an instant', () => {
    const pattern = compileDateTimePattern('uuuu QQQ SSSS e O VV');
    expect(pattern.format(INSTANT, 'Asia/Kolkata')).toBe('2024 Q4 0070 2 GMT+5:30 Asia/Kolkata');
  });

  it.each([
    ['2024-03-09', 'yyyy-MM-dd', 'dd/MM/yyyy[ HH]', '09/03/2024'],
    ['2023-02-31', 'yyyy-MM-dd', 'EEE d', 'Tue 28'],
    ['20240309', 'yMMdd', 'y D', '2024 69'],
    ['12:05 AM', 'h:mm a', 'HH:mm:ss', '00:05:00'],
    ['2024-03-09T24:00+05:30', "yyyy-MM-dd'T'HH:mm[:ss]XXX", 'd HH Z', '10 00 +0530'],
    ['2024-07-01 Europe/Paris', 'yyyy-MM-dd VV', 'z xxx', 'CEST +02:00'],
  ])('convert %s', (text, from, to, expected) => {
    expect(convert(text, from, to)).toBe(expected);
  });

  it.each([
    ['2024-3-9', 'yyyy-MM-dd', 'the text does not fit'],
    ['2024-13-09', 'yyyy-MM-dd', 'there is no month 13'],
    ['Fri 9 March 24', 'EEE d MMMM yy', 'its fields contradict each other'],
    ['11:05', 'hh:mm', 'neither a whole date nor a time'],
    ['2024-03-09', 'yyyy-MM-dd', 'that the value does not have'],
  ])('refuse %s', (text, from, cause) => {
    expect(() => convert(text, from, 'HH')).toThrow(cause);
  });
});
