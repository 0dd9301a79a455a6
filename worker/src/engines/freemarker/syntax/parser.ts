import { FreeMarkerError, unsupported } from '../error.ts';
import type { Statement } from '../run.ts';
import { Escaped } from '../values.ts';
import type { Scanner } from './scanner.ts';
import { parseInterpolation, type Tag, type Token, tokenize } from './tokens.ts';

/** Compiles one directive. The scanner stands at its parameters. */
export type Directive = (parser: Parser, tag: Tag) => Statement;

const PARTS = /^(?:\/.*|else|elseif|case|on|default|recover)$/;

/** Compiles a template's tokens to statements. */
export class Parser {
  /** Macros and functions, which are defined before anything runs. */
  readonly definitions: Statement[] = [];
  /** The directives that are open, outermost first. */
  readonly open: string[] = [];
  private readonly tokens: readonly Token[];
  private next = 0;

  constructor(
    readonly scanner: Scanner,
    private readonly directives: ReadonlyMap<string, Directive>,
  ) {
    this.tokens = tokenize(scanner);
  }

  template(): Statement {
    const body = this.block();
    const stray = this.tokens[this.next];
    if (stray?.kind !== 'tag') return sequence([...this.definitions, body]);
    this.scanner.at = stray.start;
    throw new FreeMarkerError(`${spelled(stray.name)} does not belong here`);
  }

  /** The statements up to the next tag that closes or divides a directive. */
  block(): Statement {
    const statements: Statement[] = [];
    for (let token = this.tokens[this.next]; token; token = this.tokens[this.next]) {
      if (token.kind === 'tag' && PARTS.test(token.name)) break;
      this.next++;
      statements.push(this.statement(token));
    }
    return sequence(statements);
  }

  /** Takes the next tag if it has one of these names, and puts the scanner at its parameters. */
  take(...names: string[]): string | undefined {
    const token = this.tokens[this.next];
    if (token?.kind !== 'tag' || !names.includes(token.name)) return undefined;
    this.next++;
    this.scanner.at = token.start;
    return token.name;
  }

  close(name: string): void {
    if (!this.take(`/${name}`)) throw new FreeMarkerError(`${spelled(`/${name}`)} is missing`);
  }

  /** Ends the start tag, and reads on to the end tag. */
  body(name: string): Statement {
    this.endTag();
    const body = this.block();
    this.close(name);
    return body;
  }

  get atTagEnd(): boolean {
    return this.scanner.sees(/\/?>/y);
  }

  endTag(): void {
    this.scanner.expect(/\/?>/y, '">"');
  }

  private statement(token: Token): Statement {
    if (token.kind === 'text') return (run) => void run.output.literal(token.text);
    const { scanner } = this;
    scanner.at = token.start;
    scanner.inTag = true;
    const { line } = scanner;
    const statement = token.kind === 'tag' ? this.directive(token) : this.interpolation();
    return (run) => {
      try {
        return statement(run);
      } catch (error) {
        throw error instanceof FreeMarkerError ? error.at(line) : error;
      }
    };
  }

  private directive(tag: Tag): Statement {
    const directive = this.directives.get(tag.name);
    if (!directive) throw unsupported(`the directive ${spelled(tag.name)}`);
    this.open.push(tag.name);
    const statement = directive(this, tag);
    this.open.pop();
    return statement;
  }

  private interpolation(): Statement {
    const evaluate = parseInterpolation(this.scanner);
    return (run) => {
      const value = evaluate(run);
      if (value instanceof Escaped) run.output.literal(value.text);
      else run.output.value(run.print(value));
      return undefined;
    };
  }
}

function spelled(name: string): string {
  return `<${name.replace(/^\/?(?=\w)/, '$&#')}>`;
}

export function sequence(statements: readonly Statement[]): Statement {
  return (run) => {
    for (const statement of statements) {
      const signal = statement(run);
      if (signal) return signal;
    }
    return undefined;
  };
}
