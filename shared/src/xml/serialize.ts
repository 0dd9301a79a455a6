import { XmlError } from './error.ts';
import { forbiddenReason, indexOfForbidden } from './lexical.ts';
import { NamespaceScope, standaloneNamespaces, XML_NAMESPACE } from './namespaces.ts';
import type { XmlAttribute, XmlChild, XmlElement, XmlNamespace, XmlNode } from './tree.ts';

/**
 * Writes a node without an XML declaration. An element declares whatever namespaces it needs, wherever it came from.
 * An attribute by itself gives its escaped value.
 */
export function serializeXml(node: XmlNode): string {
  if (node.kind === 'attribute') return escapeAttribute(node.value);
  const writer = new Writer();
  if (node.kind === 'document') writer.nodes(node.children);
  else if (node.kind === 'element') writer.element(node, standaloneNamespaces(node));
  else writer.nodes([node]);
  return writer.xml;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const escapeOf = (character: string): string => ESCAPES[character] ?? character;
/** Anything that may need escaping or refusing. Most values have none, and are done after this one test. */
const NOT_PLAIN = /[^ !#-%'-;=?-\uD7FF]/;

/** Throws an `XmlError` for a character that XML cannot hold. */
export function escapeText(text: string): string {
  return NOT_PLAIN.test(text) ? checked(text).replace(/[&<>\r]/g, escapeOf) : text;
}

/** For a value between double quotes. Throws an `XmlError` for a character that XML cannot hold. */
export function escapeAttribute(value: string): string {
  return NOT_PLAIN.test(value) ? checked(value).replace(/[&<>"\t\n\r]/g, escapeOf) : value;
}

function checked(text: string): string {
  const index = indexOfForbidden(text);
  if (index >= 0) throw new XmlError(forbiddenReason(text, index));
  return text;
}

class Writer {
  xml = '';
  private readonly scope = new NamespaceScope();
  /** How many declarations the start tag being written has. */
  private declared = 0;

  nodes(nodes: readonly XmlChild[]): void {
    for (const node of nodes) {
      if (node.kind === 'element') this.element(node, node.namespaces);
      else if (node.kind === 'text') this.xml += node.cdata ? cdata(node.value) : escapeText(node.value);
      else if (node.kind === 'comment') this.xml += `<!--${checked(node.value).replace(/-(?=-|$)/g, '- ')}-->`;
      else this.xml += `<?${node.target}${node.value && ' '}${checked(node.value).replaceAll('?>', '? >')}?>`;
    }
  }

  element(element: XmlElement, namespaces: readonly XmlNamespace[]): void {
    const { local, uri, children } = element;
    const prefix = uri === '' ? '' : element.prefix;
    const name = prefix === '' ? local : `${prefix}:${local}`;
    this.xml += `<${name}`;
    this.declared = 0;
    for (const namespace of namespaces) {
      // The element's own name outranks a declaration left from before it was renamed.
      this.declare(namespace.prefix, namespace.prefix === prefix ? uri : namespace.uri);
    }
    this.declare(prefix, uri);
    for (const attribute of element.attributes) {
      const attributeName = attribute.uri === '' ? attribute.local : `${this.prefixFor(attribute)}:${attribute.local}`;
      this.xml += ` ${attributeName}="${escapeAttribute(attribute.value)}"`;
    }
    const { declared } = this;
    if (children.length === 0) {
      this.xml += '/>';
    } else {
      this.xml += '>';
      this.nodes(children);
      this.xml += `</${name}>`;
    }
    this.scope.unbind(declared);
  }

  private declare(prefix: string, uri: string): void {
    if (this.scope.lookup(prefix) === uri) return;
    this.scope.bind(prefix, uri);
    this.declared++;
    this.xml += ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"`;
  }

  /** Declares the attribute's own prefix, or a made-up one where it has none or that one means something else. */
  private prefixFor({ prefix: own, uri }: XmlAttribute): string {
    if (uri === XML_NAMESPACE) return 'xml';
    let prefix = own;
    for (let n = 1; prefix === '' || (this.scope.lookup(prefix) ?? uri) !== uri; n++) prefix = `ns${n}`;
    this.declare(prefix, uri);
    return prefix;
  }
}

function cdata(text: string): string {
  // Only a reference keeps a carriage return, and a CDATA section has none.
  if (text.includes('\r')) return escapeText(text);
  return `<![CDATA[${checked(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}
