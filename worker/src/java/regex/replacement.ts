import { RegexError } from './error.ts';
import type { ParsedRegex } from './syntax.ts';

const TOKEN = /([^\\$]+)|\\(.)|\$\{([A-Za-z][A-Za-z\d]*)\}|\$(\d+)|(.)/gs;

/** Splits a replacement into its literal texts and group numbers. */
export function parseReplacement(replacement: string, { groupCount, groupsByName }: ParsedRegex): (string | number)[] {
  const invalid = (cause: string): RegexError => new RegexError(`Invalid replacement "${replacement}": ${cause}`);

  return Array.from(replacement.matchAll(TOKEN)).flatMap(([, text, escaped, name, digits, stray]) => {
    if (stray === '$') throw invalid("a '$' names no group; write \\$ for the character");
    if (stray !== undefined) throw invalid('it ends in a lone backslash');
    if (name !== undefined) {
      const group = groupsByName.get(name);
      if (group === undefined) throw invalid(`there is no group named ${name}`);
      return [group];
    }
    if (digits === undefined) return [text ?? escaped ?? ''];

    // Digits belong to the number for as long as such a group exists.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
    const group = Number(digits.slice(0, length));
    if (group > groupCount) throw invalid(`there is no group ${group}`);
    return [group, digits.slice(length)];
  });
}
