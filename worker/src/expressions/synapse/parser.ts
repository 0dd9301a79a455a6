import { JsonNumber } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import { didYouMean, type Site } from '../../compiler/index.ts';
import { checkArity } from '../arity.ts';
import { payloadJson } from '../json-eval.ts';
import { jsonResult } from '../values.ts';
import { PURE_FUNCTIONS, type SynapseFunction, structured } from './functions.ts';
import { LOOK_UP_FUNCTIONS, NAMED_ROOTS, ROOT_ALIASES } from './look-ups.ts';
import { binary, type OperatorSymbol } from './operators.ts';
import { type Grammar, parsePath } from './paths.ts';
import { NAME, SourceReader } from './reader.ts';
import { asBoolean, constant, present, type Term } from './term.ts';

const COMPARISON = /[<>=!]=|[<>]/y;
const LOGIC = /&&|\|\||(?:and|or)\b/y;
const SUM = /[+-]/y;
const PRODUCT = /[*/%]/y;
const NUMBER = /(-?)0*(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const WORD = /[a-zA-Z][\w-]*/y;

/** Compiles the text between `${` and `}` straight to closures. */
export class Parser implements Grammar {
  readonly reader: SourceReader;
  private readonly functions: ReadonlyMap<string, SynapseFunction> = new Map(
    Object.entries({ ...PURE_FUNCTIONS, ...LOOK_UP_FUNCTIONS }),
  );

  constructor(
    source: string,
    private readonly site: Site,
  ) {
    this.reader = new SourceReader(source);
  }

  whole(): Term {
    const term = this.expression();
    if (!this.reader.token(/$/y)) throw this.reader.expected('an operator');
    return term;
  }

  expression(): Term {
    return this.reader.nested(() => {
      const condition = this.chain(COMPARISON, () => this.logic());
      if (!this.reader.take('?')) return condition;
      const whenTrue = this.expression();
      this.reader.expect(':');
      return conditional(condition, whenTrue, this.expression());
    });
  }

  reference(): Term | undefined {
    const { reader } = this;
    const start = reader.at;
    const word = reader.match(WORD)?.[0] ?? '';
    if (word === 'payload') return this.payload();
    const declared = this.functions.get(word);
    if (declared && reader.take('(')) return this.call(word, declared);
    let root = ROOT_ALIASES.get(word) ?? word;
    if (root === 'props' || root === 'params') root += reader.match(/\.\w+/y)?.[0] ?? '';
    const lookUp = NAMED_ROOTS.get(root);
    if (lookUp) return this.followedByPath(lookUp(this.name(), this.site));
    reader.at = start;
    return undefined;
  }

  private chain(operators: RegExp, operand: () => Term): Term {
    let left = operand();
    for (let found = this.reader.token(operators); found; found = this.reader.token(operators)) {
      left = binary(found[0] as OperatorSymbol, left, operand());
    }
    return left;
  }

  /** `and` and `or` rank alike, group from the right, and bind tighter than a comparison. */
  private logic(): Term {
    const left = this.chain(SUM, () => this.chain(PRODUCT, () => this.factor()));
    const symbol = this.reader.token(LOGIC)?.[0];
    if (symbol === undefined) return left;
    if (left.constant !== undefined && typeof left.constant !== 'boolean') {
      const fix = `put each comparison in parentheses, as in (a > 1) ${symbol} (b > 2)`;
      this.site.warn('operator-precedence', `"${symbol}" binds tighter than a comparison, so this is empty; ${fix}`);
    }
    return binary(
      symbol as OperatorSymbol,
      left,
      this.reader.nested(() => this.logic()),
    );
  }

  private factor(): Term {
    const { reader } = this;
    const text = reader.string();
    if (text !== undefined) return constant(text);
    const number = reader.token(NUMBER);
    if (number) return constant(new JsonNumber(`${number[1]}${number[2]}`));
    const word = reader.token(/(?:true|false|null)\b/y)?.[0];
    if (word) return constant(word === 'null' ? null : word === 'true');
    if (reader.take('$')) return this.payload();
    if (reader.take('-'))
      return binary(
        '-',
        constant(new JsonNumber('0')),
        reader.nested(() => this.factor()),
      );
    if (reader.take('[')) return array(reader.list(']', () => this.expression()));
    if (!reader.take('(')) return this.reference() ?? this.unknown();
    const inner = this.expression();
    reader.expect(')');
    return inner;
  }

  private unknown(): never {
    const { reader } = this;
    const start = reader.at;
    const word = reader.match(/(?:props|properties|params)\.\w+|[a-zA-Z][\w-]*/y)?.[0];
    if (word === undefined) throw reader.expected('a value');
    if (reader.take('(')) {
      throw reader.invalid(`there is no function ${word}()${didYouMean(word, this.functions.keys())}`, start);
    }
    throw reader.invalid(`"${word}" is not one of payload, ${[...NAMED_ROOTS.keys()].join(', ')}`, start);
  }

  /** `.name` or `['any name']`. */
  private name(): string {
    const { reader } = this;
    const bracketed = reader.match(/\.?\[/y);
    if (!bracketed) reader.expect('.');
    const name = reader.string() ?? (bracketed ? undefined : reader.match(NAME)?.[0]);
    if (name === undefined) throw reader.expected(bracketed ? 'a name in quotes' : 'a name');
    if (bracketed) reader.expect(']');
    return name;
  }

  private payload(): Term {
    const { content } = this.site;
    const path = parsePath(this, this.site.compiler.limits);
    return {
      jsonPath: typeof path === 'function' ? undefined : path,
      value(message) {
        const root = payloadJson(message, content);
        return root === undefined ? undefined : (typeof path === 'function' ? path(message) : path).read(root);
      },
    };
  }

  private followedByPath(term: Term): Term {
    const path = parsePath(this, this.site.compiler.limits);
    if (typeof path !== 'function' && path.isRoot) return term;
    return {
      value(message) {
        const root = term.value(message);
        if (root === undefined) return undefined;
        return (typeof path === 'function' ? path(message) : path).read(structured(root));
      },
    };
  }

  private call(name: string, { arity, build }: SynapseFunction): Term {
    const { reader } = this;
    const args = reader.list(')', () => this.expression());
    if (name === 'registry' && reader.match(/\.property\(/y)) args.push(...reader.list(')', () => this.expression()));
    checkArity(name, args.length, arity);
    return this.followedByPath(build(args, `${name}()`, this.site));
  }
}

function array(items: readonly Term[]): Term {
  return { value: (message) => items.map((item) => present(item.value(message), 'an array')) };
}

function conditional(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  const choose = (message: Message): Term =>
    asBoolean(present(condition.value(message), '"?"'), '"?"') ? whenTrue : whenFalse;
  return {
    value: (message) => choose(message).value(message),
    result(message) {
      const { result, value } = choose(message);
      return result ? result(message) : jsonResult(value(message));
    },
  };
}
