import { XmlDocument } from '@ganglion/shared/xml';
import { EngineError } from '../../sources.ts';
import { Context, finish, type Select, type Slot } from './context.ts';
import { compileContent } from './instructions/index.ts';
import { Output } from './output.ts';
import { type Scope, Unsupported, type Variable } from './scope.ts';
import { compileValue, isDouble } from './xpath/index.ts';
import { Untyped, type Value } from './xpath/values.ts';

export interface Binding {
  readonly name: string;
  readonly isDouble: boolean;
  readonly evaluate: Select<Slot>;
}

/** An `xsl:variable`, `xsl:param` or `xsl:with-param`. */
export function compileBinding(scope: Scope): Binding {
  const { select } = scope.attributes('name', 'select');
  if (select !== undefined) scope.only();
  const compute = select === undefined ? compileTree(scope) : compileValue(select, scope);
  return {
    name: scope.expand(scope.required('name')),
    isDouble: select === undefined || isDouble(select, scope),
    evaluate(context) {
      try {
        return compute(context);
      } catch (error) {
        if (error instanceof EngineError) return error;
        throw error;
      }
    },
  };
}

function compileTree(scope: Scope): Select<Value> {
  if (scope.content().length === 0) return () => '';
  const content = compileContent(scope);
  return (context) => {
    const document = new XmlDocument();
    finish(content(context, new Output(document)));
    return [document];
  };
}

function valueIn(slot: Slot | undefined = []): Value {
  if (slot instanceof Error) throw slot;
  return slot;
}

export function declareLocal(scope: Scope, name: string, isDouble: boolean): Scope {
  const slot = scope.freeSlot;
  return scope.declaring(name, { isDouble, read: ({ variables }) => valueIn(variables[slot]) });
}

/** The stylesheet's own variables and parameters. Each is compiled when first named, and worked out when first read. */
export class Globals {
  private readonly compiled = new Map<string, Variable | 'compiling'>();

  constructor(private readonly declarations: ReadonlyMap<string, Scope>) {}

  named(name: string): Variable {
    const known = this.compiled.get(name);
    if (typeof known === 'object') return known;
    const scope = this.declarations.get(name);
    if (!scope || known) throw new Unsupported(`the variable $${name}`);
    this.compiled.set(name, 'compiling');
    const binding = compileBinding(scope);
    const isParameter = scope.element.local === 'param';
    const read: Select<Value> = ({ execution }) =>
      valueIn(
        execution.once(binding, () => {
          const given = isParameter ? execution.input.parameters.get(name) : undefined;
          return given === undefined ? binding.evaluate(new Context(execution, execution.root)) : new Untyped(given);
        }),
      );
    const variable = { read, isDouble: binding.isDouble };
    this.compiled.set(name, variable);
    return variable;
  }
}
