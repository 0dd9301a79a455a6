import { JsonNumber, type JsonValue } from './value.ts';

/** Writes compact JSON. */
export function stringifyJson(value: JsonValue): string {
  if (typeof value === 'string') return quote(value);
  if (value === null || typeof value === 'boolean') return String(value);
  if (value instanceof JsonNumber) return value.text;

  let text = '';
  let separator = '';
  if (Array.isArray(value)) {
    for (const item of value) {
      text += separator + stringifyJson(item);
      separator = ',';
    }
    return `[${text}]`;
  }
  for (const [key, item] of value) {
    text += `${separator}${quote(key)}:${stringifyJson(item)}`;
    separator = ',';
  }
  return `{${text}}`;
}

/** Anything but the characters that are always written as they are. Surrogates count, since one may be alone. */
const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

function quote(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}
