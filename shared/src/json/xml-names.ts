/** The names in the XML view of JSON. Any key has a valid XML name, and comes back from it unchanged. */

export const JSON_OBJECT = 'jsonObject';
export const JSON_ARRAY = 'jsonArray';
export const JSON_ELEMENT = 'jsonElement';
export const JSON_VALUE = 'jsonValue';
export const ARRAY_INSTRUCTION = 'xml-multiple';

const MARK = '_JsonReader_';
const LEADING_DIGIT = `${MARK}PD_`;
const LEADING_DOLLAR = `${MARK}PS_`;

const NAME_START =
  'A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd';
const NAME_PART = `\\u0300-\\u036f${NAME_START}\\-.0-9\\xb7\\u203f\\u2040`;
const NEEDS_ESCAPE = new RegExp(`^[^${NAME_START}0-9]|[^${NAME_PART}]|_(?=JsonReader)`, 'g');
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
  return text.replace(NEEDS_ESCAPE, (character) => `${MARK}${character.charCodeAt(0)}_`);
}
