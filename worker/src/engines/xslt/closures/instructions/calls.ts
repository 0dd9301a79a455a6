/** Templates, and the instructions that run them. */

import { childrenOf } from '@ganglion/shared/xml';
import { EngineError } from '../../../sources.ts';
import { type Arguments, type Context, finish, type Instruction, type Select } from '../context.ts';
import type { Scope } from '../scope.ts';
import { type Binding, compileBinding, declareLocal } from '../variables.ts';
import { compileValue } from '../xpath/index.ts';
import { requireNodes } from '../xpath/values.ts';
import { compileContent } from './index.ts';
import { compileSort } from './loops.ts';

/** Exists before it is compiled, since templates call one another. */
export class Template {
  private parameters: readonly Binding[] = [];
  private body: Instruction = () => undefined;

  constructor(readonly scope: Scope) {}

  compile(): void {
    let { scope } = this;
    const [declared, content] = scope.split('param');
    this.parameters = declared.map((element) => {
      const parameter = compileBinding(scope.at(element));
      scope = declareLocal(scope, parameter.name, false);
      return parameter;
    });
    this.body = compileContent(scope, content);
  }

  /** Puts the parameters in the context, and gives the body to run in it. */
  bind(context: Context, given: Arguments | undefined): Instruction {
    let slot = 0;
    for (const { name, evaluate } of this.parameters) context.variables[slot++] = given?.get(name) ?? evaluate(context);
    return this.body;
  }
}

function compileArguments(children: readonly Scope[]): Select<Arguments | undefined> {
  const bindings = children.filter(({ element }) => element.local === 'with-param').map(compileBinding);
  if (bindings.length === 0) return () => undefined;
  return (context) => new Map(bindings.map(({ name, evaluate }) => [name, evaluate(context)]));
}

export function callTemplate(scope: Scope): Instruction {
  scope.attributes('name');
  const template = scope.stylesheet.template(scope.expand(scope.required('name')));
  const argumentsIn = compileArguments(scope.only('with-param'));
  return (context, output) => {
    const [callee, given] = [context.called(), argumentsIn(context)];
    return () => template.bind(callee, given)(callee, output) ?? undefined;
  };
}

export function applyTemplates(scope: Scope): Instruction {
  const written = scope.attributes('select', 'mode');
  const mode = scope.stylesheet.mode(written.mode, scope);
  const select =
    written.select === undefined ? ({ node }: Context) => childrenOf(node) : compileValue(written.select, scope);
  const children = scope.only('sort', 'with-param');
  const sort = compileSort(children.filter(({ element }) => element.local === 'sort'));
  const argumentsIn = compileArguments(children);
  return (context, output) => {
    const nodes = requireNodes(select(context));
    mode.apply(sort ? sort(nodes, context) : nodes, context, argumentsIn(context), output);
  };
}

export function applyImports(scope: Scope): Instruction {
  scope.attributes();
  const argumentsIn = compileArguments(scope.only('with-param'));
  return (context, output) => {
    const { rule } = context;
    if (!rule) throw new EngineError('XTDE0560: xsl:apply-imports is used outside a template rule');
    finish(rule.mode.applyTo(context.called(), argumentsIn(context), output, rule));
  };
}
