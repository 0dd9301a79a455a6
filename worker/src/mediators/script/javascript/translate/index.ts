/** From a script's sources to the body of one plain JavaScript function. */

import { getLineInfo } from 'acorn';
import { type Place, type Script, ScriptError, type Source } from '../../engine.ts';
import { type Analysis, analyse, type Flavour, javaClassesIn } from './analysis.ts';
import { parseScript } from './parser.ts';
import { RESULT, rewrite } from './rewrite.ts';
import { allNodes, dottedName, memberName, type Syntax } from './syntax.ts';

export type { Flavour } from './analysis.ts';

export interface Mention {
  readonly name: string;
  readonly place: Place;
}

export interface Translation extends Omit<Analysis, 'isJavaString'> {
  /** A function expression that takes `$rt` and `mc`, and returns the script's result. */
  readonly code: string;
  readonly javaClasses: readonly Mention[];
  /** The methods that it calls on `mc`. */
  readonly contextMethods: readonly Mention[];
  /** Where a line of `code` came from. */
  placeOf(line: number): Place | undefined;
}

export function translate({ sources, entry }: Script, flavour: Flavour): Translation {
  const units = sources.map(parse);
  const analysis = analyse(
    units.flatMap(({ nodes }) => nodes),
    flavour,
  );
  const bodies = units.map(({ text, program }) => rewrite(text, program, analysis));
  const ending =
    entry === undefined
      ? `return ${RESULT};`
      : `return (typeof ${entry} === "function" ? ${entry} : $rt.noFunction("${entry}"))($rt.mc);`;
  return {
    ...analysis,
    // The inner function lets a script declare an `mc` of its own.
    code: `(function ($rt, mc) { var ${RESULT}; return (function () {${bodies.join('\n;')}\n;${ending} }).call(this); })`,
    javaClasses: units.flatMap((unit) => [...javaClassesIn(unit.nodes)].map(([name, at]) => mention(name, unit, at))),
    contextMethods: units.flatMap(contextMethodsIn),
    placeOf(line: number): Place | undefined {
      let first = 1;
      for (const [index, { name }] of units.entries()) {
        const count = bodies[index]?.split('\n').length ?? 0;
        if (line < first + count) return { source: name, line: line - first + 1 };
        first += count;
      }
      return undefined;
    },
  };
}

interface Unit extends Source {
  readonly program: Syntax;
  readonly nodes: readonly Syntax[];
}

function parse(source: Source): Unit {
  const text = source.text.replace(/\r\n?/g, '\n');
  try {
    const program = parseScript(text);
    return { name: source.name, text, program, nodes: allNodes(program) };
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error;
    const place = { source: source.name, line: getLineInfo(text, Number(error.pos)).line };
    throw new ScriptError(`SyntaxError: ${error.message.replace(/ \(\d+:\d+\)$/, '')}`, place);
  }
}

function contextMethodsIn(unit: Unit): Mention[] {
  return unit.nodes.flatMap((node) => {
    const name = node.type === 'CallExpression' ? memberName(node.callee) : undefined;
    const isOnContext = node.type === 'CallExpression' && dottedName(node.callee) === `mc.${name}`;
    return name !== undefined && isOnContext ? [mention(name, unit, node)] : [];
  });
}

function mention(name: string, unit: Unit, { start }: Syntax): Mention {
  return { name, place: { source: unit.name, line: getLineInfo(unit.text, start).line } };
}
