import { unsupported } from './reader.ts';
import type { ParsedRegex, RegexNode } from './syntax.ts';

export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** For each Java group, its number in `source`, which has extra groups of its own. */
  readonly slots: readonly number[];
}

/** Writes a parsed pattern as a JavaScript one. */
export function translate(pattern: string, { root, groupCount, ignoresAllCase }: ParsedRegex): Translation {
  const slots = [0];
  let lastSlot = 0;
  let flags = 'u';

  function write(node: RegexNode, backwards: boolean): string {
    switch (node.kind) {
      case 'set':
        return node.set.source;
      case 'anchor':
        return node.source;
      case 'sequence':
        return node.items.map((item) => write(item, backwards)).join('');
      case 'choice':
        return `(?:${node.options.map((option) => write(option, backwards)).join('|')})`;
      case 'capture':
        slots[node.group] = ++lastSlot;
        return `(${write(node.body, backwards)})`;
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${write(node.body, node.behind)})`;
      case 'atomic': {
        if (backwards) throw unsupported(pattern, 'an atomic group or possessive quantifier in a lookbehind');
        // A lookahead never gives back what it matched. The reference then consumes it.
        const slot = ++lastSlot;
        return `(?=(${write(node.body, false)}))(?:\\${slot})`;
      }
      case 'repeat': {
        const body = write(node.body, backwards);
        const bounds = `{${node.min},${node.max === Infinity ? '' : node.max}}`;
        return `${node.body.kind === 'set' ? body : `(?:${body})`}${bounds}${node.lazy ? '?' : ''}`;
      }
      case 'reference':
        return reference(node.group, node.ignoreCase);
    }
  }

  function reference(group: number, ignoreCase: boolean): string {
    if (group > groupCount) return '(?!)';
    if (slots[group] === undefined) throw unsupported(pattern, 'a reference to a later group');
    if (ignoreCase && !ignoresAllCase) throw unsupported(pattern, 'a back reference under a partial (?i)');
    if (ignoreCase) flags = 'iu';
    return `(?:\\${slots[group]})`;
  }

  const source = write(root, false);
  return { source, flags, slots };
}
