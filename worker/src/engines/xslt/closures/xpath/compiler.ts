import type { XmlNode } from '@ganglion/shared/xml';
import {
  type Arithmetic,
  type Call,
  ClosureCompiler,
  compilePredicates,
  converted,
  type Evaluate,
  type Expression,
  type XPathValue,
} from '../../../../expressions/xpath/extension.ts';
import type { Context } from '../context.ts';
import { type Scope, Unsupported } from '../scope.ts';
import { functionFor, givesDouble } from './functions.ts';
import { arithmetic, generalComparison, type Operation } from './operators.ts';
import {
  type Atom,
  booleanOf,
  itemsOf,
  numberOf,
  oneAtom,
  oneNode,
  printsPlainly,
  requireNodes,
  requireNumber,
  requireString,
  stringOf,
  Untyped,
  type Value,
} from './values.ts';

export type Typed<T = Value> = Evaluate<Context, T>;

/**
 * Paths and predicates come from the XPath 1.0 compiler. The types are XPath 2.0's, even in a 1.0 stylesheet, because
 * that is how Saxon runs one.
 */
export class TypedCompiler extends ClosureCompiler<Context> {
  constructor(
    readonly where: Scope,
    runsPerNode: boolean = false,
  ) {
    const scope = { namespaces: where.namespaces, variable: () => undefined, function: () => undefined };
    super(scope, (position) => position, runsPerNode);
  }

  typed(expression: Expression): Typed {
    const { isVersion1 } = this.where;
    switch (expression.kind) {
      case 'number': {
        if (!isVersion1 && !Number.isInteger(expression.value)) throw new Unsupported('decimal arithmetic');
        return this.operand(expression);
      }
      case 'variable': {
        const { read } = this.where.variable(expression);
        return (_node, run) => read(run.env);
      }
      case 'negation':
        return converted(this.typed(expression.operand), (value) => arithmeticNegation(value, isVersion1));
      case 'arithmetic':
        if (!isVersion1 && this.mayBeDecimal(expression)) throw new Unsupported('decimal arithmetic');
        return this.binary(expression.left, expression.right, arithmetic(expression.operator, isVersion1));
      case 'comparison':
        return this.binary(expression.left, expression.right, generalComparison(expression.operator, isVersion1));
      case 'filter':
        return this.filter(expression.source, expression.predicates);
      case 'call':
        return functionFor(expression, this.where)(this, expression);
      default:
        return this.inherited(expression);
    }
  }

  /** What means the same in both versions of XPath, once its operands are converted. */
  inherited(expression: Expression): Typed {
    // Only a variable or a function of the host gives null, and this scope has neither.
    return super.value(expression) as Typed;
  }

  binary<T>(left: Expression, right: Expression, operation: Operation<T>): Typed<T> {
    const [a, b] = [this.operand(left), this.operand(right)];
    return (node, run, position, size) => operation(a(node, run, position, size), b(node, run, position, size));
  }

  atom(expression: Expression): Typed<Atom | undefined> {
    const { isVersion1 } = this.where;
    return converted(this.typed(expression), (value) => oneAtom(value, isVersion1));
  }

  /** Whether arithmetic on it is that of doubles, whatever the other operand. */
  isDouble(expression: Expression): boolean {
    switch (expression.kind) {
      case 'path':
      case 'union':
        return true;
      case 'filter':
        return this.isDouble(expression.source);
      case 'negation':
        return this.isDouble(expression.operand);
      case 'arithmetic':
        return this.isDouble(expression.left) || this.isDouble(expression.right);
      case 'variable':
        return this.where.variable(expression).isDouble;
      case 'call':
        return this.callGivesDouble(expression);
      default:
        return false;
    }
  }

  override value(expression: Expression): Typed<XPathValue> {
    if (expression.kind === 'path' || this.isInvariant(expression)) return super.value(expression);
    return converted(this.typed(expression), (value) => {
      if (value instanceof Untyped) return value.text;
      return typeof value === 'bigint' ? Number(value) : value;
    });
  }

  override text(expression: Expression): Typed<string> {
    if (!this.where.isVersion1) return converted(this.atom(expression), requireString);
    return expression.kind === 'path' ? super.text(expression) : converted(this.atom(expression), stringOf);
  }

  override number(expression: Expression): Typed<number> {
    const { isVersion1 } = this.where;
    return converted(this.operand(expression), (value) => {
      const atom = oneAtom(value, isVersion1);
      return isVersion1 ? numberOf(atom) : Number(requireNumber(atom ?? ''));
    });
  }

  override boolean(expression: Expression): Typed<boolean> {
    if (expression.kind === 'path' || this.isInvariant(expression)) return super.boolean(expression);
    return converted(this.typed(expression), booleanOf);
  }

  override nodes(expression: Expression): Typed<XmlNode[]> {
    return converted(this.typed(expression), requireNodes);
  }

  override first(expression: Expression, user: string): Typed<XmlNode | undefined> {
    if (this.where.isVersion1) return super.first(expression, user);
    return converted(this.nodes(expression), (nodes) => oneNode(nodes, false));
  }

  override source(expression: Expression): Typed<XmlNode[]> {
    return this.nodes(expression);
  }

  protected override derive(runsPerNode: boolean): TypedCompiler {
    return new TypedCompiler(this.where, runsPerNode);
  }

  /** Like `typed`, where a decimal literal can stand as a double. */
  private operand(expression: Expression): Typed {
    if (expression.kind !== 'number') return this.typed(expression);
    const { value } = expression;
    const isInteger = Number.isSafeInteger(value);
    if (!isInteger && !printsPlainly(value)) throw new Unsupported(`the number ${value}`);
    const constant = isInteger ? BigInt(value) : value;
    return () => constant;
  }

  private mayBeDecimal(expression: Arithmetic): boolean {
    const { operator, left, right } = expression;
    const hasFraction = (side: Expression): boolean => side.kind === 'number' && !Number.isInteger(side.value);
    return (operator === 'div' || hasFraction(left) || hasFraction(right)) && !this.isDouble(expression);
  }

  private callGivesDouble(call: Call): boolean {
    const [argument] = call.args;
    const gives = givesDouble(call);
    return gives === 'if-given-one' ? argument !== undefined && this.isDouble(argument) : gives;
  }

  private filter(source: Expression, predicates: readonly Expression[]): Typed {
    const [evaluate, keep] = [this.typed(source), compilePredicates(predicates, this)];
    return (node, run, position, size) => {
      const value = evaluate(node, run, position, size);
      const kept = keep(itemsOf(value), run);
      return Array.isArray(value) || kept.length === 0 ? kept : value;
    };
  }
}

function arithmeticNegation(value: Value, isVersion1: boolean): Value {
  const atom = oneAtom(value, isVersion1);
  if (isVersion1) return -numberOf(atom);
  return atom === undefined ? [] : -requireNumber(atom);
}
