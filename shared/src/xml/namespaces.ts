import { mayBeInName } from './lexical.ts';
import type { XmlElement, XmlNamespace, XmlParent } from './tree.ts';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** The bindings in force during a walk through a document. Every operation takes constant time. */
export class NamespaceScope {
  private defaultUri = '';
  private readonly uris = new Map<string, string | undefined>().set('xml', XML_NAMESPACE);
  private readonly shadowed: { prefix: string; uri: string | undefined }[] = [];

  lookup(prefix: string): string | undefined {
    return prefix === '' ? this.defaultUri : this.uris.get(prefix);
  }

  bind(prefix: string, uri: string): void {
    this.shadowed.push({ prefix, uri: this.lookup(prefix) });
    this.set(prefix, uri);
  }

  /** Undoes the latest `count` bindings. */
  unbind(count: number): void {
    for (let left = count; left > 0; left--) {
      const previous = this.shadowed.pop();
      if (previous) this.set(previous.prefix, previous.uri);
    }
  }

  private set(prefix: string, uri: string | undefined): void {
    if (prefix === '') this.defaultUri = uri ?? '';
    else this.uris.set(prefix, uri);
  }
}

/** What a prefix means at an element, by a declaration or by a name that uses it. No default namespace is `undefined`. */
export function lookupNamespace(element: XmlElement, prefix: string): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE;
  for (let at: XmlParent | undefined = element; at?.kind === 'element'; at = at.parent) {
    const uri = boundOn(at, prefix);
    if (uri !== undefined) return uri || undefined;
  }
  return undefined;
}

function boundOn(element: XmlElement, prefix: string): string | undefined {
  if (element.prefix === prefix) return element.uri;
  for (const namespace of element.namespaces) if (namespace.prefix === prefix) return namespace.uri;
  return prefix === '' ? undefined : element.attributes.find((attribute) => attribute.prefix === prefix)?.uri;
}

/** Every prefix bound at an element, apart from `xml`. The innermost binding wins. */
export function namespacesInScope(element: XmlElement): Map<string, string> {
  const scope = new Map<string, string>();
  for (let at: XmlParent | undefined = element; at?.kind === 'element'; at = at.parent) {
    for (const { prefix, uri } of [at, ...at.namespaces, ...at.attributes.filter(({ prefix }) => prefix !== '')]) {
      if (!scope.has(prefix)) scope.set(prefix, uri);
    }
  }
  if (scope.get('') === '') scope.delete('');
  scope.delete('xml');
  return scope;
}

/**
 * The declarations an element needs to stand without its ancestors: its own, and theirs for any prefix that its text
 * or attribute values mention, as in `xsi:type="xs:int"`. Names need none, because each carries its namespace.
 */
export function standaloneNamespaces(element: XmlElement): readonly XmlNamespace[] {
  const { parent } = element;
  if (parent?.kind !== 'element') return element.namespaces;
  const mentioned = new Set<string>();
  collectMentions(element, mentioned);
  if (mentioned.size === 0) return element.namespaces;
  for (const { prefix } of [element, ...element.namespaces]) mentioned.delete(prefix);
  const inherited = namespacesInScope(parent);
  const needed = [...element.namespaces];
  for (const prefix of mentioned) {
    const uri = inherited.get(prefix);
    if (uri !== undefined) needed.push({ prefix, uri });
  }
  return needed;
}

function collectMentions(element: XmlElement, prefixes: Set<string>): void {
  for (const { local, uri, value } of element.attributes) {
    if (local === 'type' && uri === XSI_NAMESPACE && !value.includes(':')) prefixes.add('');
    collectPrefixes(value, prefixes);
  }
  for (const child of element.children) {
    if (child.kind === 'element') collectMentions(child, prefixes);
    else if (child.kind === 'text') collectPrefixes(child.value, prefixes);
  }
}

function collectPrefixes(value: string, prefixes: Set<string>): void {
  for (let colon = value.indexOf(':'); colon >= 0; colon = value.indexOf(':', colon + 1)) {
    let start = colon;
    while (start > 0 && mayBeInName(value.charCodeAt(start - 1))) start--;
    // Times and URLs are common, and are not names.
    if (value.charCodeAt(start) >= 0x41 && value[colon + 1] !== '/') prefixes.add(value.slice(start, colon));
  }
}
