import { parseElement, type XmlChild, type XmlElement } from '@ganglion/shared/xml';

function outline(node: XmlChild): string {
  if (node.kind === 'text') return node.value;
  if (node.kind !== 'element' || isEmptySoapHeader(node)) return '';
  const attributes = node.attributes.map(({ uri, local, value }) => ` {${uri}}${local}="${value}"`).sort();
  return `<{${node.uri}}${node.local}${attributes.join('')}>${node.children.map(outline).join('')}</>`;
}

function isEmptySoapHeader({ local, parent, children }: XmlElement): boolean {
  return local === 'Header' && parent?.kind === 'element' && parent.local === 'Envelope' && children.length === 0;
}

/** A body without what carries no meaning in XML: the declaration, prefixes, attribute order, an empty SOAP header. */
export function meaningOf(body: string): string {
  return body.startsWith('<') ? outline(parseElement(body)) : body;
}

/** A header's value. Of a `Content-Type`, only the media type. */
export function headerMeaning(name: string, value: string | readonly string[] | null | undefined): string | null {
  if (value === undefined || value === null) return null;
  return name === 'content-type' ? (String(value).split(';')[0] ?? '') : String(value);
}
