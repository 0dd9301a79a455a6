/** `xsl:number`, for a value or at the level `single`, with a format of one token. */

import type { XmlNode } from '@ganglion/shared/xml';
import { EngineError } from '../../sources.ts';
import type { Instruction, Select } from './context.ts';
import { compileMatcher, type Matcher } from './patterns.ts';
import { type Scope, Unsupported } from './scope.ts';
import { compileValue } from './xpath/index.ts';
import { numberOf, oneAtom, stringOf } from './xpath/values.ts';

const FORMAT = /^([^\p{L}\p{N}{}]*)(0*1|a|A)([^\p{L}\p{N}{}]*)$/u;

export function numbering(scope: Scope): Instruction {
  const { value, count, level = 'single', format = '1' } = scope.attributes('value', 'count', 'level', 'format');
  const [, prefix, token, suffix] = FORMAT.exec(format) ?? [];
  if (level !== 'single' || token === undefined) throw new Unsupported('this kind of xsl:number');
  const place = value === undefined ? compilePlace(count, scope) : compileGiven(value, scope);
  return (context, output) => {
    const number = place(context);
    output.text(`${prefix}${typeof number === 'number' ? formatted(number, token) : number}${suffix}`);
  };
}

function formatted(number: number, token: string): string {
  if (token.endsWith('1') || number === 0) return BigInt(number).toString().padStart(token.length, '0');
  const earlier = Math.floor((number - 1) / 26);
  return (
    (earlier > 0 ? formatted(earlier, token) : '') + String.fromCharCode(token.charCodeAt(0) + ((number - 1) % 26))
  );
}

/** These give text where there is no number to format. */
function compileGiven(source: string, scope: Scope): Select<number | string> {
  const value = compileValue(source, scope);
  return (context) => {
    const atom = oneAtom(value(context), scope.isVersion1);
    const number = Math.round(numberOf(atom));
    if (Number.isFinite(number) && number >= 0) return number;
    if (scope.isVersion1) return 'NaN';
    if (atom === undefined) return '';
    throw new EngineError(`XTDE0980: xsl:number cannot show "${stringOf(atom)}"`);
  };
}

function compilePlace(count: string | undefined, scope: Scope): Select<number | string> {
  const counts: Matcher =
    count === undefined ? (node, { node: own }) => isAlike(node, own) : compileMatcher(count, scope);
  return (context) => {
    let counted: XmlNode | undefined = context.node;
    while (counted && !counts(counted, context)) counted = counted.parent;
    if (!counted) return '';
    let place = 1;
    for (const sibling of counted.kind === 'attribute' ? [] : (counted.parent?.children ?? [])) {
      if (sibling === counted) break;
      if (counts(sibling, context)) place++;
    }
    return place;
  };
}

function isAlike(a: XmlNode, b: XmlNode): boolean {
  if (a.kind === 'instruction' && b.kind === 'instruction') return a.target === b.target;
  return a.kind === b.kind && (!('local' in a && 'local' in b) || (a.local === b.local && a.uri === b.uri));
}
