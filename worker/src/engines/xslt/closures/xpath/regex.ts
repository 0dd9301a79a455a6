/** The part of XPath's regular expressions that carries over to JavaScript's token by token. */

import { Unsupported } from '../scope.ts';

const TOKEN = /\[\^?(?:\\.|[^\\[\]])+\]|\\.|\(\?|./gsu;
const IN_CLASS: Readonly<Record<string, string>> = {
  '\\n': '\\n',
  '\\r': '\\r',
  '\\t': '\\t',
  '\\s': ' \\t\\n\\r',
  '\\d': '\\p{Nd}',
  '\\D': '\\P{Nd}',
  '\\W': '\\p{P}\\p{Z}\\p{C}',
};
const ALONE: Readonly<Record<string, string>> = {
  '.': '[^\\n\\r]',
  '\\S': '[^ \\t\\n\\r]',
  '\\w': '[^\\p{P}\\p{Z}\\p{C}]',
};

function inClass(escaped: string): string {
  const known = IN_CLASS[escaped];
  if (known !== undefined) return known;
  if (!/^\\[\\|.?*+(){}[\]^$-]$/.test(escaped)) throw new Unsupported(`${escaped} in a regular expression`);
  return `\\x${escaped.charCodeAt(1).toString(16)}`;
}

export function translateRegex(pattern: string, flags: '' | 'g'): RegExp {
  const source = pattern.replace(TOKEN, (token) => {
    if (token === '(?' || token === '[') throw new Unsupported(`${token} in a regular expression`);
    if (token.startsWith('[')) return token.replace(/\\./gsu, inClass);
    return ALONE[token] ?? (token.startsWith('\\') ? `[${inClass(token)}]` : token);
  });
  try {
    return new RegExp(source, `u${flags}`);
  } catch {
    throw new Unsupported(`the regular expression ${pattern}`);
  }
}

/** `replace()` for one pattern and one replacement. */
export function replacer(pattern: string, replacement: string): (text: string) => string {
  const regex = translateRegex(pattern, 'g');
  const groups = (new RegExp(`${regex.source}|`, 'u').exec('')?.length ?? 0) - 1;
  if (regex.test('')) throw new Unsupported('a pattern that matches nothing');
  const translated = replacement.replace(/\\[\\$]?|\$\d*/g, (token) => {
    if (token === '\\\\') return '\\';
    if (token === '\\$') return '$$';
    if (token === '$0') return '$&';
    if (/^\$\d$/.test(token) && Number(token[1]) <= groups) return token;
    throw new Unsupported(`${token} in a replacement`);
  });
  return (text) => text.replace(regex, translated);
}
