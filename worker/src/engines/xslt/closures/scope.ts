import { attributeOf, namespacesInScope, XML_NAMESPACE, type XmlChild, type XmlElement } from '@ganglion/shared/xml';
import type { Source } from '../../sources.ts';
import { isBlank } from '../../text-nodes.ts';
import { isXslt, XSLT_NAMESPACE } from '../modules.ts';
import type { Select } from './context.ts';
import type { Stylesheet } from './stylesheet.ts';
import type { Value } from './xpath/values.ts';

/** Something that is left to Saxon. That includes every mistake, which Saxon then explains. */
export class Unsupported extends Error {}

export interface Variable {
  readonly read: Select<Value>;
  /** Whether arithmetic on it is certain to be that of doubles. */
  readonly isDouble: boolean;
}

interface Locals {
  readonly name: string;
  readonly variable: Variable;
  readonly slot: number;
  readonly outer: Locals | undefined;
}

/** One element of a stylesheet while it is compiled, with what names mean there. */
export class Scope {
  readonly namespaces: ReadonlyMap<string, string>;
  readonly isVersion1: boolean;

  constructor(
    readonly stylesheet: Stylesheet,
    readonly source: Source,
    readonly element: XmlElement,
    private readonly locals?: Locals,
  ) {
    this.namespaces = namespacesInScope(element);
    const version = Number(this.inheritedSettings('version').at(0)?.value);
    if (Number.isNaN(version)) throw new Unsupported('a stylesheet without a version');
    this.isVersion1 = version < 2;
    if (attributeOf(element, 'space', XML_NAMESPACE) === 'preserve') throw new Unsupported('xml:space');
    if (attributeOf(element, 'base', XML_NAMESPACE) !== undefined) throw new Unsupported('xml:base');
  }

  at(element: XmlElement): Scope {
    return new Scope(this.stylesheet, this.source, element, this.locals);
  }

  /** Where the next local variable is kept. */
  get freeSlot(): number {
    return this.locals ? this.locals.slot + 1 : 0;
  }

  declaring(name: string, variable: Variable): Scope {
    const locals = { name, variable, slot: this.freeSlot, outer: this.locals };
    return new Scope(this.stylesheet, this.source, this.element, locals);
  }

  variable({ prefix, local }: { readonly prefix: string; readonly local: string }): Variable {
    const name = this.expand(prefix === '' ? local : `${prefix}:${local}`);
    for (let each = this.locals; each; each = each.outer) if (each.name === name) return each.variable;
    return this.stylesheet.globals.named(name);
  }

  /** A name with its prefix resolved. */
  expand(written: string): string {
    const [, prefix, local] = /^\s*(?:([^\s:#{]+):)?([^\s:#{]+)\s*$/.exec(written) ?? [];
    const uri = prefix === undefined ? '' : this.namespaces.get(prefix);
    if (local === undefined || uri === undefined) throw new Unsupported(`the name "${written}"`);
    return uri === '' ? local : `{${uri}}${local}`;
  }

  /** The attributes of an XSLT element, which must have no others. */
  attributes<const Name extends string>(...names: Name[]): Partial<Record<Name, string>> {
    const values: Partial<Record<Name, string>> = {};
    for (const { local, uri, value } of this.element.attributes) {
      if (uri !== '') continue;
      const name = names.find((each) => each === local);
      if (name === undefined) throw new Unsupported(`"${local}" on xsl:${this.element.local}`);
      values[name] = value;
    }
    return values;
  }

  required(name: string): string {
    const value = attributeOf(this.element, name);
    if (value === undefined) throw new Unsupported(`xsl:${this.element.local} without "${name}"`);
    return value;
  }

  /** A standard attribute on this element and those around it, innermost first. */
  inheritedSettings(name: string): { readonly value: string; readonly element: XmlElement }[] {
    const settings = [];
    for (let at: XmlElement['parent'] = this.element; at?.kind === 'element'; at = at.parent) {
      const value = attributeOf(at, name, at.uri === XSLT_NAMESPACE ? '' : XSLT_NAMESPACE);
      // On xsl:output, `version` is that of XML.
      if (value !== undefined && !isXslt(at, 'output')) settings.push({ value, element: at });
    }
    return settings;
  }

  /** The elements inside, and the text that is more than layout. */
  content(): XmlChild[] {
    return this.element.children.filter((child) => !isBlank(child));
  }

  /** The leading XSLT elements of that name, and what follows them. */
  split(local: string): [leading: XmlElement[], rest: XmlChild[]] {
    const leading: XmlElement[] = [];
    const content = this.content();
    for (const child of content) {
      if (child.kind !== 'element' || !isXslt(child, local)) break;
      leading.push(child);
    }
    return [leading, content.slice(leading.length)];
  }

  /** The content, which must be XSLT elements with these names. */
  only(...locals: string[]): Scope[] {
    return this.content().map((child) => {
      if (child.kind === 'element' && isXslt(child, ...locals)) return this.at(child);
      throw new Unsupported(`this content of xsl:${this.element.local}`);
    });
  }
}

export function wordsOf(list: string = ''): string[] {
  return list.match(/\S+/g) ?? [];
}
