import type { XmlNode } from '@ganglion/shared/xml';
import { type Arguments, type Context, finish, type Instruction } from './context.ts';
import type { Template } from './instructions/calls.ts';
import type { Output } from './output.ts';
import type { Pattern } from './patterns.ts';

export interface Rule {
  readonly mode: Mode;
  readonly pattern: Pattern;
  readonly template: Template;
  readonly priority: number;
  readonly precedence: number;
  readonly importsFrom: number;
}

/** The template rules of one mode. */
export class Mode {
  /** Each list holds the best rule first. Those by name hold the others too, so a node is tried against one list. */
  private readonly byName = new Map<string, Rule[]>();
  private readonly forAnyName: Rule[] = [];

  /** Of rules that rank alike, the one added last wins. */
  add(rule: Rule): void {
    const { test } = rule.pattern;
    const local = test.kind === 'instruction' ? undefined : test.local;
    if (local !== undefined && !this.byName.has(local)) this.byName.set(local, [...this.forAnyName]);
    const lists = local === undefined ? [this.forAnyName, ...this.byName.values()] : [this.byName.get(local) ?? []];
    for (const list of lists) {
      list.unshift(rule);
      list.sort((a, b) => b.precedence - a.precedence || b.priority - a.priority);
    }
  }

  /** Every level of a document puts this and `applyTo` on the stack, so both do without an iterator's large frame. */
  apply(nodes: readonly XmlNode[], caller: Context, given: Arguments | undefined, output: Output): void {
    const context = caller.called();
    context.size = nodes.length;
    for (let index = 0; index < nodes.length; index++) {
      finish(this.applyTo(context.moveTo(nodes[index] as XmlNode, index), given, output));
    }
  }

  /** With `importer`, only the rules that its module imports count. */
  applyTo(context: Context, given: Arguments | undefined, output: Output, importer?: Rule): ReturnType<Instruction> {
    const rule = this.ruleFor(context, importer);
    if (!rule) return this.applyBuiltIn(context, given, output);
    context.rule = rule;
    return rule.template.bind(context, given)(context, output);
  }

  private ruleFor(context: Context, importer: Rule | undefined): Rule | undefined {
    const { node } = context;
    for (const rule of ('local' in node && this.byName.get(node.local)) || this.forAnyName) {
      if (importer && (rule.precedence >= importer.precedence || rule.precedence < importer.importsFrom)) continue;
      if (rule.pattern.matches(node, context)) return rule;
    }
    return undefined;
  }

  private applyBuiltIn(context: Context, given: Arguments | undefined, output: Output): void {
    const { node } = context;
    if ('children' in node) this.apply(node.children, context, given, output);
    else if (node.kind === 'text' || node.kind === 'attribute') output.text(node.value);
  }
}
