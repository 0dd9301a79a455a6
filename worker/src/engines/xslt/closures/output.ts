import {
  textOf,
  XmlAttribute,
  type XmlChild,
  XmlComment,
  XmlElement,
  XmlInstruction,
  type XmlNamespace,
  type XmlNode,
  type XmlParent,
  XmlText,
} from '@ganglion/shared/xml';
import { EngineError } from '../../sources.ts';

export type Name = Pick<XmlElement, 'local' | 'uri' | 'prefix'>;

/** Writes the content of one element or document. */
export class Output {
  private followsAtom = false;

  constructor(
    protected readonly parent: XmlParent,
    /** The list of declarations that an ancestor already has. Most elements would only repeat it. */
    private readonly declared?: readonly XmlNamespace[],
  ) {}

  text(text: string): void {
    this.followsAtom = false;
    if (text === '') return;
    const last = this.parent.children.at(-1);
    if (last?.kind === 'text') last.value += text;
    else this.add(new XmlText(text));
  }

  /** Atomic values that follow one another get a space between them. */
  atom(text: string): void {
    this.text(this.followsAtom ? ` ${text}` : text);
    this.followsAtom = true;
  }

  /** Starts an element, and gives the output for its content. */
  element({ local, uri, prefix }: Name, namespaces: readonly XmlNamespace[]): Output {
    const element = new XmlElement(local, uri, prefix);
    this.add(element);
    if (namespaces === this.declared || namespaces.length === 0) return new Output(element, this.declared);
    element.namespaces = namespaces;
    return new Output(element, namespaces);
  }

  attribute({ local, uri, prefix }: Name, value: string): void {
    const element = this.startTag(local);
    const attribute = new XmlAttribute(local, value, uri, prefix);
    attribute.parent = element;
    const others = element.attributes.filter((each) => each.local !== local || each.uri !== uri);
    others.push(attribute);
    element.attributes = others;
  }

  namespace(prefix: string, uri: string): void {
    const element = this.startTag(`xmlns:${prefix}`);
    if (prefix === 'xml') return;
    element.namespaces = [...element.namespaces.filter((each) => each.prefix !== prefix), { prefix, uri }];
  }

  comment(text: string): void {
    this.add(new XmlComment(text));
  }

  instruction(target: string, text: string): void {
    this.add(new XmlInstruction(target, text));
  }

  private startTag(name: string): XmlElement {
    const { parent } = this;
    if (parent.kind !== 'element') throw new EngineError(`XTDE0420: the attribute "${name}" is outside any element`);
    if (parent.children.length > 0) {
      throw new EngineError(`XTDE0410: the attribute "${name}" comes after the content of <${parent.local}>`);
    }
    return parent;
  }

  private add(child: XmlChild): void {
    this.followsAtom = false;
    child.parent = this.parent;
    this.parent.children.push(child);
  }
}

/** Writes the value of an attribute, a comment or the like, in which every node counts as its text. */
export class TextOutput extends Output {
  constructor() {
    super(new XmlElement('text'));
  }

  get value(): string {
    return textOf(this.parent);
  }

  override atom(text: string): void {
    this.text(text);
  }

  override attribute(_name: Name, value: string): void {
    this.text(value);
  }

  override namespace(_prefix: string, uri: string): void {
    this.text(uri);
  }

  override comment(text: string): void {
    this.text(text);
  }

  override instruction(_target: string, text: string): void {
    this.text(text);
  }
}

/** The declarations in force at an element. Nearly always that is one ancestor's list, which is then shared. */
export function declarationsAt(element: XmlElement): readonly XmlNamespace[] {
  let inner = element.namespaces;
  for (let at: XmlNode | undefined = element.parent; at?.kind === 'element'; at = at.parent) {
    const outer = at.namespaces;
    if (outer.length === 0 || outer === inner) continue;
    const nearer = inner;
    const isVisible = ({ prefix }: XmlNamespace): boolean => nearer.every((each) => each.prefix !== prefix);
    inner = nearer.length === 0 ? outer : [...outer.filter(isVisible), ...nearer];
  }
  return inner;
}
