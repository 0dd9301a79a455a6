/** The state of a running stylesheet, and the shapes that its compiled parts have. */

import type { XmlDocument, XmlNode } from '@ganglion/shared/xml';
import type { XsltInput } from '../transformation.ts';
import type { Output } from './output.ts';
import type { Rule } from './rules.ts';
import type { Atom, Value } from './xpath/values.ts';

/** A variable's value. Saxon works one out only if it is read, so a failure too is kept until then. */
export type Slot = Value | Error;

export type Arguments = ReadonlyMap<string, Slot>;
export type Select<T> = (context: Context) => T;

/** A template call that is all that remains to do. It is handed back to be run, so that tail recursion needs no stack. */
export type TailCall = () => TailCall | undefined;

// biome-ignore lint/suspicious/noConfusingVoidType: most instructions have no return statement
export type Instruction = (context: Context, output: Output) => TailCall | undefined | void;

export function finish(tail: ReturnType<Instruction>): void {
  for (let next = tail; next; ) next = next();
}

export interface Group {
  readonly key: Atom;
  readonly nodes: XmlNode[];
}

/** One transformation. */
export class Execution {
  private readonly remembered = new Map<object, unknown>();
  private readonly ids = new Map<XmlNode, string>();

  constructor(
    readonly root: XmlDocument,
    readonly input: XsltInput,
  ) {}

  /** What `owner` works out at most once in a transformation. */
  once<T>(owner: object, make: () => T): T {
    if (!this.remembered.has(owner)) this.remembered.set(owner, make());
    return this.remembered.get(owner) as T;
  }

  idOf(node: XmlNode): string {
    const id = this.ids.get(node) ?? `d${this.ids.size}`;
    this.ids.set(node, id);
    return id;
  }
}

export class Context {
  position = 1;
  size = 1;
  variables: Slot[] = [];
  /** The template rule being applied, for `xsl:apply-imports`. */
  rule: Rule | undefined = undefined;
  group: Group | undefined = undefined;

  constructor(
    readonly execution: Execution,
    public node: XmlNode,
  ) {}

  /** For a template, which sees none of its caller's variables. */
  called(): Context {
    const context = new Context(this.execution, this.node);
    context.position = this.position;
    context.size = this.size;
    context.rule = this.rule;
    context.group = this.group;
    return context;
  }

  /** For a loop, which moves it from node to node. */
  looping(size: number): Context {
    const context = new Context(this.execution, this.node);
    context.size = size;
    context.variables = this.variables;
    context.group = this.group;
    return context;
  }

  moveTo(node: XmlNode, index: number): this {
    this.node = node;
    this.position = index + 1;
    return this;
  }
}
