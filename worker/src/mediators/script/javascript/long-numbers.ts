import { randomUUID } from 'node:crypto';
import { fitsDouble } from '@ganglion/shared/json';
import type { Wire } from './wire.ts';

/** Starts a string that stands for a number. No message can guess it. */
export const LONG_NUMBER_MARK = `#${randomUUID()}#`;

const MAYBE_LONG = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** JSON for the sandbox, in which the numbers that a double would change are marked strings. */
export function jsonToWire(json: string): Wire {
  if (!MAYBE_LONG.test(json)) return { kind: 'json', text: json };
  const text = json.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || fitsDouble(token) ? token : `"${LONG_NUMBER_MARK}${token}"`,
  );
  return { kind: 'json', text, hasLongNumbers: text.length > json.length };
}
