import { LOCAL_NAME_PATTERN } from '@ganglion/shared/xml';
import { AXES, type Axis, type Expression, type NodeTest, type Step } from './ast.ts';
import { XPathSyntaxError } from './errors.ts';

/** Parses XPath 1.0, or throws an `XPathSyntaxError` that says what was expected where. */
export function parseXPath(source: string): Expression {
  return new Parser(source).parse();
}

const MAX_NESTING = 200;
const SPACE = /[ \t\r\n]*/y;
const NAME = new RegExp(LOCAL_NAME_PATTERN, 'uy');
const NUMBER = /\d+(?:\.\d*)?|\.\d+/y;
const STEP_START = new RegExp(`[.@*]|${LOCAL_NAME_PATTERN}`, 'uy');
const NODE_TYPES: ReadonlySet<string> = new Set(['node', 'text', 'comment', 'processing-instruction']);

const anyNodeOn = (axis: Axis): Step => ({ axis, test: { kind: 'node' }, predicates: [] });

/** Reads characters, not tokens: only the grammar knows whether `div` and `*` are names or operators. */
export class Parser {
  protected at = 0;
  private nesting = 0;

  constructor(private readonly source: string) {}

  parse(): Expression {
    const expression = this.expression();
    if (this.at < this.source.length) this.expected('an operator or the end');
    return expression;
  }

  protected expression(): Expression {
    return this.chain(
      ['or'],
      () => this.and(),
      (operator, left, right) => ({ kind: 'logical', operator, left, right }),
    );
  }

  private and(): Expression {
    return this.chain(
      ['and'],
      () => this.equality(),
      (operator, left, right) => ({ kind: 'logical', operator, left, right }),
    );
  }

  protected equality(): Expression {
    return this.chain(
      ['=', '!='],
      () => this.relation(),
      (operator, left, right) => ({ kind: 'comparison', operator, left, right }),
    );
  }

  private relation(): Expression {
    return this.chain(
      ['<=', '>=', '<', '>'],
      () => this.sum(),
      (operator, left, right) => ({ kind: 'comparison', operator, left, right }),
    );
  }

  protected sum(): Expression {
    return this.chain(
      ['+', '-'],
      () => this.product(),
      (operator, left, right) => ({ kind: 'arithmetic', operator, left, right }),
    );
  }

  private product(): Expression {
    return this.chain(
      ['*', 'div', 'mod'],
      () => this.unary(),
      (operator, left, right) => ({ kind: 'arithmetic', operator, left, right }),
    );
  }

  /** Operands joined by operators of one rank, from left to right. */
  private chain<Operator extends string>(
    operators: readonly Operator[],
    operand: () => Expression,
    join: (operator: Operator, left: Expression, right: Expression) => Expression,
  ): Expression {
    let left = operand();
    for (;;) {
      const operator = operators.find((each) => this.take(each));
      if (operator === undefined) return left;
      left = join(operator, left, operand());
    }
  }

  private unary(): Expression {
    if (++this.nesting > MAX_NESTING) this.fail(`the expression nests deeper than ${MAX_NESTING} levels`);
    const expression: Expression = this.take('-') ? { kind: 'negation', operand: this.unary() } : this.union();
    this.nesting--;
    return expression;
  }

  private union(): Expression {
    const first = this.path();
    const operands = [first];
    while (this.take('|')) operands.push(this.path());
    return operands.length === 1 ? first : { kind: 'union', operands };
  }

  private path(): Expression {
    if (this.sees('//')) return { kind: 'path', from: 'root', steps: this.furtherSteps() };
    if (this.take('/')) return { kind: 'path', from: 'root', steps: this.seesStep() ? this.steps() : [] };
    const primary = this.primary();
    if (!primary) {
      if (!this.seesStep()) this.expected('an expression');
      return { kind: 'path', from: 'context', steps: this.steps() };
    }
    const predicates = this.predicates();
    const from: Expression = predicates.length === 0 ? primary : { kind: 'filter', source: primary, predicates };
    return this.sees('/') ? { kind: 'path', from, steps: this.furtherSteps() } : from;
  }

  private primary(): Expression | undefined {
    if (this.take('(')) return this.closedBy(')', this.expression());
    if (this.take('$')) return { kind: 'variable', ...this.qualifiedName('a variable name') };
    const value = this.literal();
    if (value !== undefined) return { kind: 'string', value };
    const digits = this.match(NUMBER);
    return digits === undefined ? this.call() : { kind: 'number', value: Number(digits) };
  }

  private call(): Expression | undefined {
    const start = this.at;
    const first = this.match(NAME);
    const second = first !== undefined && this.take(':') ? this.match(NAME) : first;
    const prefixed = this.source.slice(start, this.at).includes(':');
    if (first === undefined || second === undefined || (!prefixed && NODE_TYPES.has(first)) || !this.take('(')) {
      this.at = start;
      return undefined;
    }
    const args: Expression[] = [];
    if (!this.sees(')')) {
      do args.push(this.expression());
      while (this.take(','));
    }
    return this.closedBy(')', { kind: 'call', prefix: prefixed ? first : '', local: second, args });
  }

  private steps(): Step[] {
    return [this.step(), ...this.furtherSteps()];
  }

  private furtherSteps(): Step[] {
    const steps: Step[] = [];
    for (;;) {
      if (this.take('//')) steps.push(anyNodeOn('descendant-or-self'));
      else if (!this.take('/')) return steps;
      steps.push(this.step());
    }
  }

  private step(): Step {
    // Jaxen allows predicates after an abbreviated step, too.
    if (this.take('..')) return { ...anyNodeOn('parent'), predicates: this.predicates() };
    if (this.take('.')) return { ...anyNodeOn('self'), predicates: this.predicates() };
    return { axis: this.axis(), test: this.nodeTest(), predicates: this.predicates() };
  }

  private axis(): Axis {
    if (this.take('@')) return 'attribute';
    const start = this.at;
    const name = this.match(NAME);
    if (name !== undefined && this.take('::')) {
      return AXES.find((axis) => axis === name) ?? this.fail(`there is no axis "${name}"`, start);
    }
    this.at = start;
    return 'child';
  }

  protected nodeTest(): NodeTest {
    if (this.take('*')) return { kind: 'name', prefix: '', local: '*' };
    const start = this.at;
    const name = this.name('a name or "*"');
    if (this.take(':')) return { kind: 'name', prefix: name, local: this.take('*') ? '*' : this.name('a name or "*"') };
    if (!this.take('(')) return { kind: 'name', prefix: '', local: name };
    if (name === 'node' || name === 'text' || name === 'comment') return this.closedBy(')', { kind: name });
    if (name === 'processing-instruction') return this.closedBy(')', { kind: 'instruction', target: this.literal() });
    return this.fail(`in XPath 1.0 a function such as ${name}() cannot be a step of a path`, start);
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.take('[')) predicates.push(this.closedBy(']', this.expression()));
    return predicates;
  }

  private literal(): string | undefined {
    const quote = ["'", '"'].find((each) => this.take(each));
    if (quote === undefined) return undefined;
    const start = this.at;
    const end = this.source.indexOf(quote, start);
    if (end < 0) this.fail('the string is never closed', start - 1);
    this.at = end + 1;
    return this.source.slice(start, end);
  }

  private qualifiedName(what: string): { prefix: string; local: string } {
    const name = this.name(what);
    return this.take(':') ? { prefix: name, local: this.name(what) } : { prefix: '', local: name };
  }

  protected name(what: string): string {
    return this.match(NAME) ?? this.expected(what);
  }

  protected closedBy<const T>(bracket: string, content: T): T {
    return this.take(bracket) ? content : this.expected(`"${bracket}"`);
  }

  private seesStep(): boolean {
    this.skipSpace();
    STEP_START.lastIndex = this.at;
    return STEP_START.test(this.source);
  }

  private sees(text: string): boolean {
    this.skipSpace();
    return this.source.startsWith(text, this.at);
  }

  protected take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  protected match(pattern: RegExp): string | undefined {
    this.skipSpace();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private skipSpace(): void {
    SPACE.lastIndex = this.at;
    SPACE.test(this.source);
    this.at = SPACE.lastIndex;
  }

  protected expected(what: string): never {
    const rest = this.source.slice(this.at, this.at + 20);
    this.fail(`expected ${what} but found ${rest === '' ? 'the end' : JSON.stringify(rest)}`);
  }

  private fail(reason: string, offset: number = this.at): never {
    throw new XPathSyntaxError('syntax', `${reason} at character ${offset + 1}`);
  }
}
