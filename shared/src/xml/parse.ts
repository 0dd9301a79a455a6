import { XmlError, type XmlPosition } from './error.ts';
import { NamespaceScope, XML_NAMESPACE, XMLNS_NAMESPACE } from './namespaces.ts';
import { firstElement, qualifiedName } from './read.ts';
import { Scanner } from './scanner.ts';
import {
  XmlAttribute,
  type XmlChild,
  XmlComment,
  XmlDocument,
  XmlElement,
  XmlInstruction,
  type XmlNamespace,
  type XmlParent,
  XmlText,
} from './tree.ts';

export interface XmlParseOptions {
  /** How deep elements may nest. Default: 1000. */
  readonly maxDepth?: number;
  /** Filled with the place of each element's `<` and each attribute's name. */
  readonly positions?: Map<XmlElement | XmlAttribute, XmlPosition>;
  /** Skip a DOCTYPE instead of refusing it. Its entities are never expanded or fetched. */
  readonly allowDoctype?: boolean;
}

/** Parses a document in time linear in its length, or throws an `XmlError`. */
export function parseXml(text: string, options: XmlParseOptions = {}): XmlDocument {
  return new Parser(text, options, false).parse();
}

/** The root element of a document, without a parent. */
export function parseElement(text: string, options?: XmlParseOptions): XmlElement {
  const root = firstElement(parseXml(text, options));
  if (!root) throw new XmlError(NO_ROOT);
  root.parent = undefined;
  return root;
}

/** Parses what could be an element's content: any mix of text and elements. The nodes have no parent. */
export function parseFragment(text: string, options: XmlParseOptions = {}): XmlChild[] {
  const { children } = new Parser(text, options, true).parse();
  for (const child of children) child.parent = undefined;
  return children;
}

const DEFAULT_MAX_DEPTH = 1000;
const NO_ROOT = 'the document has no root element';
const [BANG, SLASH, LESS, EQUALS, GREATER, QUESTION] = [0x21, 0x2f, 0x3c, 0x3d, 0x3e, 0x3f];

const SPACE = '[ \\t\\n]';
const setting = (name: string, value: string): string => `${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}')`;
const DECLARATION = new RegExp(
  `^<\\?xml${setting('version', '1\\.\\d+')}(?:${setting('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${setting('standalone', '(?:yes|no)')})?${SPACE}*\\?>`,
);

class Parser extends Scanner {
  private readonly scope = new NamespaceScope();
  private readonly maxDepth: number;
  private readonly positions: XmlParseOptions['positions'];
  private doctypeAllowed: boolean;
  private hasRoot = false;
  /** The names of the open elements, as written. */
  private readonly open: string[] = [];
  private readonly document = new XmlDocument();
  private parent: XmlParent = this.document;
  /** The children of all open elements so far. Each takes its own when it closes, in an array of just that size. */
  private readonly pending: XmlChild[] = [];
  private pendingCount = 0;
  /** Where each open element's children begin in `pending`. */
  private readonly starts: number[] = [];

  constructor(
    text: string,
    options: XmlParseOptions,
    private readonly isFragment: boolean,
  ) {
    super(text);
    this.maxDepth = options.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.positions = options.positions;
    this.doctypeAllowed = options.allowDoctype ?? false;
  }

  parse(): XmlDocument {
    const { text, open } = this;
    this.at = DECLARATION.exec(text)?.[0].length ?? 0;
    while (this.at < text.length) {
      if (text.charCodeAt(this.at) !== LESS) {
        this.characters();
        continue;
      }
      const next = this.codeAt(this.at + 1);
      if (next === SLASH) this.endTag();
      else if (next === BANG) this.section();
      else if (next === QUESTION) this.instruction();
      else this.startTag();
    }
    if (open.length > 0) this.fail(`<${open.at(-1)}> is never closed`);
    if (!this.hasRoot && !this.isFragment) this.fail(NO_ROOT);
    this.document.children = this.takeChildren(0);
    return this.document;
  }

  private get isOutsideRoot(): boolean {
    return this.open.length === 0 && !this.isFragment;
  }

  private add(node: XmlChild): void {
    node.parent = this.parent;
    this.pending[this.pendingCount++] = node;
  }

  private takeChildren(start: number): XmlChild[] {
    const { pending, pendingCount } = this;
    const first = pending[start];
    this.pendingCount = start;
    // Most elements have one child, and a literal is much quicker than a slice.
    return first && pendingCount === start + 1 ? [first] : pending.slice(start, pendingCount);
  }

  /** Text and CDATA sections that touch are one node, as XPath's `text()` expects. */
  private addText(value: string, cdata: boolean): void {
    const last = this.pendingCount > 0 ? this.pending[this.pendingCount - 1] : undefined;
    if (value === '') return;
    if (last?.kind === 'text') {
      last.value += value;
      last.cdata ||= cdata;
    } else {
      this.add(new XmlText(value, cdata));
    }
  }

  private characters(): void {
    const end = this.find('<', this.at);
    if (!this.isOutsideRoot) {
      this.addText(this.readText(end), false);
      return;
    }
    this.skipSpace();
    if (this.at < end) this.fail(`text is not allowed ${this.hasRoot ? 'after' : 'before'} the root element`);
  }

  private startTag(): void {
    const start = this.at++;
    const { qualified: name, prefix, local } = this.readName('an element name');
    if (this.hasRoot && this.isOutsideRoot) this.fail(`<${name}> is a second root element`, start);
    if (this.open.length >= this.maxDepth) {
      throw new XmlError(`elements nest deeper than the limit of ${this.maxDepth}`, this.positionOf(start), true);
    }
    const element = new XmlElement(local, '', prefix);
    this.hasRoot = true;
    this.positions?.set(element, this.positionOf(start));
    if (this.codeAt(this.at) !== GREATER) this.attributes(element, start);
    element.uri = this.resolve(element, start);
    this.add(element);
    if (this.codeAt(this.at++) === GREATER) {
      this.open.push(name);
      this.starts.push(this.pendingCount);
      this.parent = element;
    } else {
      if (this.codeAt(this.at) !== GREATER) this.expected('">"');
      this.at++;
      this.scope.unbind(element.namespaces.length);
    }
  }

  /** Reads up to the `>` or `/` that ends a start tag, and binds the tag's declarations. */
  private attributes(element: XmlElement, tagStart: number): void {
    const attributes: XmlAttribute[] = [];
    const namespaces: XmlNamespace[] = [];
    for (;;) {
      const previousEnd = this.at;
      const next = this.skipSpace();
      if (next === GREATER || next === SLASH) break;
      const start = this.at;
      if (start === previousEnd) this.expected('a space, ">" or "/>"');
      const { qualified: name, prefix, local } = this.readName('an attribute name');
      if (this.skipSpace() !== EQUALS) this.expected(`"=" after ${name}`);
      this.at++;
      const value = this.readAttributeValue();
      if (prefix === 'xmlns' || name === 'xmlns') {
        namespaces.push(this.declare(prefix === '' ? '' : local, value, start));
      } else {
        const attribute = new XmlAttribute(local, value, '', prefix);
        attribute.parent = element;
        attributes.push(attribute);
        this.positions?.set(attribute, this.positionOf(start));
      }
    }
    for (const attribute of attributes) if (attribute.prefix !== '') attribute.uri = this.resolve(attribute, tagStart);
    if (attributes.length > 0) element.attributes = attributes.slice();
    if (namespaces.length > 0) element.namespaces = namespaces;
    const attribute = repeated(attributes, expandedName);
    if (attribute) this.fail(`the attribute ${qualifiedName(attribute)} appears twice`, tagStart);
    const namespace = repeated(namespaces, prefixOf);
    if (namespace) this.fail(`xmlns${namespace.prefix && ':'}${namespace.prefix} appears twice`, tagStart);
  }

  private declare(prefix: string, uri: string, offset: number): XmlNamespace {
    if (prefix !== '' && uri === '') this.fail(`the prefix "${prefix}" cannot be bound to an empty namespace`, offset);
    if (prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE)) {
      this.fail('the prefixes "xml" and "xmlns" and their namespaces are reserved', offset);
    }
    this.scope.bind(prefix, uri);
    return { prefix, uri };
  }

  private resolve(node: XmlElement | XmlAttribute, offset: number): string {
    return (
      this.scope.lookup(node.prefix) ??
      this.fail(`the prefix of ${qualifiedName(node)} is not declared; add xmlns:${node.prefix}="..."`, offset)
    );
  }

  private endTag(): void {
    const { parent, at: start } = this;
    const name = this.open.pop() ?? '';
    this.at += 2 + name.length;
    if (parent.kind === 'document' || this.text.slice(start + 2, this.at) !== name || this.skipSpace() !== GREATER) {
      this.at = start + 2;
      const found = this.readName('an element name').qualified;
      if (found === name) this.expected('">"');
      this.fail(name === '' ? `</${found}> closes nothing` : `expected </${name}> but found </${found}>`, start);
    }
    this.at++;
    parent.children = this.takeChildren(this.starts.pop() ?? 0);
    this.scope.unbind(parent.namespaces.length);
    this.parent = parent.parent ?? this.document;
  }

  /** Whatever begins with `<!`. */
  private section(): void {
    const start = this.at;
    if (this.skip('<!--')) {
      this.add(new XmlComment(this.readUntil('--', 'the comment')));
      if (!this.skip('>')) this.fail('"--" is not allowed inside a comment', this.at - 2);
    } else if (this.skip('<![CDATA[')) {
      if (this.isOutsideRoot) this.fail('a CDATA section is not allowed outside the root element', start);
      this.addText(this.readUntil(']]>', 'the CDATA section'), true);
    } else if (this.skip('<!DOCTYPE')) {
      if (!this.doctypeAllowed || this.hasRoot) this.fail('a DOCTYPE is not allowed here; remove it', start);
      this.doctypeAllowed = false;
      this.skipDoctype(start);
    } else {
      this.fail('"<!" must begin a comment or a CDATA section');
    }
  }

  private skipDoctype(start: number): void {
    let inSubset = false;
    while (this.at < this.text.length) {
      if (this.skip('<!--')) this.readUntil('-->', 'the comment');
      else if (this.skip('<?')) this.readUntil('?>', 'the processing instruction');
      else {
        const character = this.text.charAt(this.at++);
        if (character === '"' || character === "'") this.readUntil(character, 'the quoted value');
        else if (character === '[' || character === ']') inSubset = character === '[';
        else if (character === '>' && !inSubset) return;
      }
    }
    this.fail('the DOCTYPE is never closed', start);
  }

  private instruction(): void {
    const start = this.at;
    this.at += 2;
    const { qualified: target, prefix } = this.readName('the name of a processing instruction');
    if (prefix) this.fail(`the processing instruction ${target} cannot have a colon in its name`, start);
    if (target.toLowerCase() === 'xml') {
      const fix = start === 0 ? 'read like <?xml version="1.0" encoding="UTF-8"?>' : 'be at the very start';
      this.fail(`the XML declaration must ${fix}`, start);
    }
    const targetEnd = this.at;
    this.skipSpace();
    if (this.at === targetEnd && !this.text.startsWith('?>', this.at)) this.expected('a space or "?>"');
    this.add(new XmlInstruction(target, this.readUntil('?>', 'the processing instruction')));
  }
}

const expandedName = ({ local, uri }: XmlAttribute): string => (uri === '' ? local : `${local} ${uri}`);
const prefixOf = ({ prefix }: XmlNamespace): string => prefix;

/** The first item whose key an earlier one has. */
function repeated<T>(items: readonly T[], keyOf: (item: T) => string): T | undefined {
  if (items.length < 2) return undefined;
  const seen = new Set<string>();
  return items.find((item) => seen.size === seen.add(keyOf(item)).size);
}
