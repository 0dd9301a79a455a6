import { ConfigError } from './errors.ts';
import type { Site } from './site.ts';
import { didYouMean } from './suggest.ts';

/** How the text of an attribute or an element is read. `parse` throws to refuse it. */
export interface ValueType<T> {
  /** For the reference. */
  readonly name: string;
  parse(text: string, site: Site): T;
}

export const text: ValueType<string> = { name: 'text', parse: (value) => value };

export const boolean: ValueType<boolean> = {
  name: 'true | false',
  parse(value) {
    const word = value.trim().toLowerCase();
    if (word !== 'true' && word !== 'false') throw new ConfigError('invalid-value', `"${value}" is not true or false`);
    return word === 'true';
  },
};

export const integer: ValueType<number> = {
  name: 'integer',
  parse(value) {
    if (!/^\s*[+-]?\d+\s*$/.test(value)) throw new ConfigError('invalid-value', `"${value}" is not a whole number`);
    return Number(value);
  },
};

/** One of some words, in any letter case. */
export function oneOf<const Word extends string>(...words: Word[]): ValueType<Word> {
  return {
    name: words.join(' | '),
    parse(value) {
      const word = words.find((candidate) => candidate.toLowerCase() === value.trim().toLowerCase());
      if (word !== undefined) return word;
      throw new ConfigError('invalid-value', `"${value}" is not one of ${words.join(', ')}${didYouMean(value, words)}`);
    },
  };
}
