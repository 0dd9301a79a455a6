import type { JsonValue } from '@ganglion/shared/json';
import type { Value } from '@ganglion/shared/message';
import { cloneNode, type XmlChild, type XmlNode, XmlText } from '@ganglion/shared/xml';
import { jsonText, valueText } from '../../../expressions/index.ts';
import { asJson } from '../recognize.ts';

/** What a source yields. Its nodes are its own, but its JSON is shared with wherever it came from. */
export type Material =
  { readonly kind: 'xml'; readonly nodes: XmlChild[] } | { readonly kind: 'json'; readonly json: JsonValue } | string;

/** Copies of the elements and text among some nodes. Attributes and the rest are not material. */
export function copyOf(nodes: readonly XmlNode[]): Material | undefined {
  const copies = nodes.filter((node) => node.kind === 'element' || node.kind === 'text').map(cloneNode<XmlChild>);
  return copies.length > 0 ? { kind: 'xml', nodes: copies } : undefined;
}

export function materialOf(value: Value | undefined): Material | undefined {
  if (typeof value !== 'object') return valueText(value);
  if (value.kind === 'xml') return copyOf(value.nodes);
  return value.kind === 'json' ? value : valueText(value);
}

export function toNodes(material: Material): XmlChild[] {
  if (typeof material === 'string') return [new XmlText(material)];
  if (material.kind === 'xml') return material.nodes;
  return [new XmlText(jsonText(material.json))];
}

/** Text that is not JSON is a JSON string. Elements have no JSON form here. */
export function toJson(material: Material): JsonValue | undefined {
  if (typeof material === 'string') {
    const json = asJson(material);
    return json === undefined ? material : json;
  }
  if (material.kind === 'json') return material.json;
  const texts = material.nodes.filter((node) => node.kind === 'text');
  return texts.length === material.nodes.length ? toJson(texts.map(({ value }) => value).join('')) : undefined;
}
