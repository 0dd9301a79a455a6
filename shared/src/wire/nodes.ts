import { standaloneNamespaces } from '../xml/namespaces.ts';
import {
  XmlAttribute,
  type XmlChild,
  XmlComment,
  XmlElement,
  XmlInstruction,
  type XmlNamespace,
  XmlText,
} from '../xml/tree.ts';

type Name = readonly [local: string, uri: string, prefix: string];
type Attribute = readonly [name: number, value: string];

interface Markup {
  readonly attributes: readonly Attribute[];
  readonly namespaces: readonly XmlNamespace[];
}

type Node =
  | string
  | readonly [name: number, children: readonly Node[], markup?: Markup]
  | { readonly cdata: string }
  | { readonly comment: string }
  | { readonly target: string; readonly value: string };

/** Trees are stored by structure, not as markup: a flow can build what no parser would read back unchanged. */
export interface NodesHeader {
  readonly names: readonly Name[];
  readonly nodes: readonly Node[];
}

export function writeNodes(roots: readonly XmlChild[]): NodesHeader {
  const names: Name[] = [];
  const latest = new Map<string, number>();

  function nameOf({ local, uri, prefix }: XmlElement | XmlAttribute): number {
    const index = latest.get(local) ?? -1;
    if (index >= 0 && names[index]?.[1] === uri && names[index][2] === prefix) return index;
    latest.set(local, names.length);
    return names.push([local, uri, prefix]) - 1;
  }

  function write(node: XmlChild, isRoot: boolean): Node {
    if (node.kind === 'text') return node.cdata ? { cdata: node.value } : node.value;
    if (node.kind === 'comment') return { comment: node.value };
    if (node.kind === 'instruction') return { target: node.target, value: node.value };
    const children = node.children.map((child) => write(child, false));
    const namespaces = isRoot ? standaloneNamespaces(node) : node.namespaces;
    if (node.attributes.length === 0 && namespaces.length === 0) return [nameOf(node), children];
    const attributes = node.attributes.map((attribute): Attribute => [nameOf(attribute), attribute.value]);
    return [nameOf(node), children, { attributes, namespaces }];
  }

  return { names, nodes: roots.map((root) => write(root, true)) };
}

export function readNodes({ names, nodes }: NodesHeader): XmlChild[] {
  function nameAt(index: number): Name {
    const name = names[index];
    if (!name) throw new Error('stored XML refers to a name that it does not list');
    return name;
  }

  function read(node: Node): XmlChild {
    if (typeof node === 'string') return new XmlText(node);
    if ('cdata' in node) return new XmlText(node.cdata, true);
    if ('comment' in node) return new XmlComment(node.comment);
    if ('target' in node) return new XmlInstruction(node.target, node.value);
    const [name, children, markup] = node;
    const element = new XmlElement(...nameAt(name));
    element.children = children.map(read);
    for (const child of element.children) child.parent = element;
    if (!markup) return element;
    element.namespaces = markup.namespaces;
    element.attributes = markup.attributes.map(([index, value]) => {
      const [local, uri, prefix] = nameAt(index);
      const attribute = new XmlAttribute(local, value, uri, prefix);
      attribute.parent = element;
      return attribute;
    });
    return element;
  }

  return nodes.map(read);
}
