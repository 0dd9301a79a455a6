import { textOf, type XmlNode, XmlText } from '@ganglion/shared/xml';
import { reads, walks } from './analysis.ts';
import { type ArithmeticOperator, type Call, CONTEXT_NODE, type Expression, writtenName } from './ast.ts';
import { compileComparison } from './comparisons.ts';
import { XPathSyntaxError, XPathTypeError } from './errors.ts';
import { builtInFor } from './functions.ts';
import { inDocumentOrder, topOf } from './order.ts';
import { compilePath } from './paths.ts';
import { type Compiler, converted, type Evaluate, type Run, type XPathFocus, type XPathScope } from './runtime.ts';
import { compilePredicates } from './steps.ts';
import { textToNumber, toBoolean, toNumber, toText } from './values.ts';

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  div: (left, right) => left / right,
  mod: (left, right) => left % right,
};

/** Turns an expression into closures. */
export class ClosureCompiler<Env> implements Compiler<Env> {
  constructor(
    readonly scope: XPathScope<Env>,
    readonly toPosition: (value: number) => number,
    private readonly runsPerNode: boolean = false,
  ) {}

  get inPredicate(): Compiler<Env> {
    return this.derive(true);
  }

  /** Whether it would repeat the same walk for every node that a predicate tests, as in `[@n = //max]`. */
  isInvariant(expression: Expression): boolean {
    return (
      this.runsPerNode && walks(expression) && !reads(expression, ['node', 'position', 'size'], this.scope.namespaces)
    );
  }

  value(expression: Expression): Evaluate<Env> {
    if (this.isInvariant(expression)) return this.once(expression);
    switch (expression.kind) {
      case 'string':
      case 'number': {
        const { value } = expression;
        return () => value;
      }
      case 'variable': {
        const read = this.scope.variable(expression.prefix, expression.local);
        if (!read) throw new XPathSyntaxError('unknown-variable', `there is no variable $${writtenName(expression)}`);
        return (_node, run) => read(run.env);
      }
      case 'negation': {
        const operand = this.number(expression.operand);
        return (node, run, position, size) => -operand(node, run, position, size);
      }
      case 'arithmetic': {
        const [left, right] = [this.number(expression.left), this.number(expression.right)];
        const apply = ARITHMETIC[expression.operator];
        return (node, run, position, size) => apply(left(node, run, position, size), right(node, run, position, size));
      }
      case 'logical': {
        const [left, right] = [this.boolean(expression.left), this.boolean(expression.right)];
        return expression.operator === 'and'
          ? (node, run, position, size) => left(node, run, position, size) && right(node, run, position, size)
          : (node, run, position, size) => left(node, run, position, size) || right(node, run, position, size);
      }
      case 'comparison':
        return compileComparison(expression, this);
      case 'union': {
        const operands = expression.operands.map((operand) => this.nodes(operand, '"|"'));
        return (node, run, position, size) => {
          const sets = operands.map((operand) => operand(node, run, position, size)).filter((set) => set.length > 0);
          return sets.length > 1 ? inDocumentOrder(sets.reduce((all, set) => all.concat(set))) : (sets[0] ?? []);
        };
      }
      case 'filter': {
        const source = this.source(expression.source);
        const filter = compilePredicates(expression.predicates, this);
        return (node, run, position, size) => filter(source(node, run, position, size), run);
      }
      case 'path':
        return compilePath(expression, this).nodes;
      case 'call':
        return this.call(expression);
    }
  }

  text(expression: Expression): Evaluate<Env, string> {
    if (expression.kind !== 'path') return converted(this.value(expression), toText);
    return converted(this.first(expression, 'string()'), (node) => (node ? textOf(node) : ''));
  }

  number(expression: Expression): Evaluate<Env, number> {
    if (expression.kind !== 'path') return converted(this.value(expression), toNumber);
    return converted(this.text(expression), textToNumber);
  }

  boolean(expression: Expression): Evaluate<Env, boolean> {
    if (expression.kind !== 'path' || this.isInvariant(expression)) return converted(this.value(expression), toBoolean);
    const findAny = compilePath(expression, this).search<undefined>((node) => node);
    return (node, run, position, size) => findAny(node, run, position, size, undefined) !== undefined;
  }

  nodes(expression: Expression, user: string): Evaluate<Env, XmlNode[]> {
    return converted(this.value(expression), (value) => {
      if (value === null || Array.isArray(value)) return value ?? [];
      throw new XPathTypeError(`${user} needs nodes, but was given a ${typeof value}`);
    });
  }

  first(expression: Expression, user: string): Evaluate<Env, XmlNode | undefined> {
    if (expression.kind === 'path' && !this.isInvariant(expression)) return compilePath(expression, this).first;
    return converted(this.nodes(expression, user), (nodes) => nodes[0]);
  }

  /** As in Jaxen, a plain value is like a text node, and is no error. */
  source(expression: Expression): Evaluate<Env, XmlNode[]> {
    return converted(this.value(expression), (value) => {
      if (Array.isArray(value)) return value;
      return value === null ? [] : [new XmlText(toText(value))];
    });
  }

  protected derive(runsPerNode: boolean): ClosureCompiler<Env> {
    return new ClosureCompiler(this.scope, this.toPosition, runsPerNode);
  }

  /** Evaluates once per run, and again only if the context moves to another tree. */
  private once(expression: Expression): Evaluate<Env> {
    const evaluate = this.derive(false).value(expression);
    const readsTree = reads(expression, ['tree'], this.scope.namespaces);
    return (node, run, position, size) => {
      const top = readsTree ? topOf(node ?? run.initialNode) : undefined;
      run.invariants ??= new Map();
      const known = run.invariants.get(evaluate);
      if (known && known.top === top) return known.value;
      const value = evaluate(node, run, position, size);
      run.invariants.set(evaluate, { top, value });
      return value;
    };
  }

  private call(call: Call): Evaluate<Env> {
    const { namespaces } = this.scope;
    const builtIn = builtInFor(call, namespaces);
    if (builtIn) {
      checkArity(call, builtIn.arity);
      const [first = CONTEXT_NODE, ...rest] = call.args;
      return builtIn.build(this, first, ...rest);
    }
    const apply = this.scope.function(namespaces.has(call.prefix) ? call.prefix : '', call.local, call.args);
    if (!apply) throw new XPathSyntaxError('unknown-function', `there is no function ${writtenName(call)}()`);
    const args = call.args.map((arg) => this.value(arg));
    return (node, run, position, size) =>
      apply(
        args.map((arg) => arg(node, run, position, size)),
        run.env,
        new LazyFocus(node, run, position, size),
      );
  }
}

function checkArity(call: Call, [min, max]: readonly [number, number]): void {
  const given = call.args.length;
  if (given >= min && given <= max) return;
  const range = Number.isFinite(max) ? [...new Set([min, max])].join(' or ') : `at least ${min}`;
  const noun = max === 1 && min === 1 ? 'argument' : 'arguments';
  throw new XPathSyntaxError('unknown-function', `${writtenName(call)}() takes ${range} ${noun}, not ${given}`);
}

class LazyFocus<Env> implements XPathFocus {
  constructor(
    private readonly known: XmlNode | undefined,
    private readonly run: Run<Env>,
    readonly position: number,
    readonly size: number,
  ) {}

  get node(): XmlNode {
    return this.known ?? this.run.initialNode;
  }
}
