/** The names in the XML view of JSON. Any key has a valid XML name, and comes back from it unchanged. */

import { isXmlName } from '../xml/index.ts';

export const JSON_OBJECT = 'jsonObject';
export const JSON_ARRAY = 'jsonArray';
export const JSON_ELEMENT = 'jsonElement';
export const JSON_VALUE = 'jsonValue';
export const ARRAY_INSTRUCTION = 'xml-multiple';

const MARK = '_JsonReader_';
const LEADING_DIGIT = `${MARK}PD_`;
const LEADING_DOLLAR = `${MARK}PS_`;

/** The characters that need a closer look. A key's own `_JsonReader` must not be taken for an escape. */
const UNUSUAL = /^[.-]|[^\w.-]|_(?=JsonReader)/g;
const ESCAPED = /^_JsonReader_P([DS])_|_JsonReader_(\d{1,5})_/g;
const ORDINARY = /^[A-Za-z][\w.-]*$/;

export function keyToXmlName(key: string): string {
  if (ORDINARY.test(key) && !key.includes('_JsonReader')) return key;
  if (key.startsWith('$')) return LEADING_DOLLAR + escapeCharacters(key.slice(1));
  return (/^(?:\d|$)/.test(key) ? LEADING_DIGIT : '') + escapeCharacters(key);
}

export function xmlNameToKey(name: string): string {
  if (!name.includes(MARK)) return name;
  return name.replace(ESCAPED, (_, leading: string | undefined, code: string | undefined) => {
    if (code !== undefined) return String.fromCharCode(Number(code));
    return leading === 'S' ? '$' : '';
  });
}

function escapeCharacters(text: string): string {
  return text.replace(UNUSUAL, (character, at: number) => {
    const allowed = character !== '_' && isXmlName(at === 0 ? character : `a${character}`);
    return allowed ? character : `${MARK}${character.charCodeAt(0)}_`;
  });
}
