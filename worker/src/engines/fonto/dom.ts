/** The light tree as fontoxpath sees it. It reads DOM fields straight off a node, so each node gets a view that has them. */

import {
  attributeOf,
  childrenOf,
  detach,
  qualifiedName,
  setAttribute,
  splitName,
  XmlAttribute,
  type XmlChild,
  XmlComment,
  XmlDocument,
  XmlElement,
  XmlInstruction,
  type XmlNode,
  XmlText,
} from '@ganglion/shared/xml';
import { joinText } from '../text-nodes.ts';

const NODE_TYPES = { element: 1, attribute: 2, text: 3, instruction: 7, comment: 8, document: 9 } as const;

export class NodeView {
  readonly nodeType: number;
  readonly localName: string = '';
  readonly nodeName: string = '';
  readonly namespaceURI: string | null = null;
  readonly prefix: string | null = null;
  private indexHint = 0;
  private children: NodeView[] | undefined;

  constructor(
    readonly node: XmlNode,
    private readonly views: Views,
  ) {
    this.nodeType = NODE_TYPES[node.kind];
    if (node.kind === 'element' || node.kind === 'attribute') {
      this.localName = node.local;
      this.nodeName = qualifiedName(node);
      this.namespaceURI = node.uri || null;
      this.prefix = node.prefix || null;
    } else if (node.kind === 'instruction') {
      this.nodeName = node.target;
    }
  }

  get name(): string {
    return this.nodeName;
  }

  get target(): string {
    return this.nodeName;
  }

  get data(): string {
    return 'value' in this.node ? this.node.value : '';
  }

  get value(): string {
    return this.data;
  }

  set value(text: string) {
    if ('value' in this.node) this.node.value = text;
  }

  get parentNode(): NodeView | null {
    return this.node.parent ? this.views.of(this.node.parent) : null;
  }

  get ownerElement(): NodeView | null {
    return this.parentNode;
  }

  get attributes(): NodeView[] {
    return this.node.kind === 'element' ? this.node.attributes.map((each) => this.views.of(each)) : [];
  }

  get childNodes(): NodeView[] {
    this.children ??= childrenOf(this.node).map((child, index) => {
      const view = this.views.of(child);
      view.indexHint = index;
      return view;
    });
    return this.children;
  }

  get firstChild(): NodeView | null {
    return this.childNodes[0] ?? null;
  }

  get lastChild(): NodeView | null {
    return this.childNodes.at(-1) ?? null;
  }

  get nextSibling(): NodeView | null {
    return this.sibling(1);
  }

  get previousSibling(): NodeView | null {
    return this.sibling(-1);
  }

  getAttribute(name: string): string | null {
    return (this.node.kind === 'element' ? attributeOf(this.node, name) : undefined) ?? null;
  }

  insertBefore(child: NodeView, before: NodeView | null): void {
    const { node } = this;
    if (!('children' in node) || !isChild(child.node)) return;
    detach(child.node);
    child.node.parent = node;
    const index = before && isChild(before.node) ? node.children.indexOf(before.node) : node.children.length;
    node.children.splice(index, 0, child.node);
    this.children = undefined;
  }

  setAttributeNS(uri: string | null, name: string, value: string): void {
    const { node } = this;
    if (node.kind !== 'element') return;
    const { prefix, local } = splitName(name);
    if (name === 'xmlns' || prefix === 'xmlns') {
      node.namespaces = [...node.namespaces, { prefix: prefix && local, uri: value }];
    } else {
      setAttribute(node, local, value, uri ?? '', prefix);
    }
  }

  /** Joins neighbouring text and drops empty text. Only ever asked of an element under construction. */
  normalize(): void {
    if (this.node.kind === 'element') joinText(this.node);
    this.children = undefined;
  }

  private sibling(offset: number): NodeView | null {
    const siblings = this.node.kind === 'attribute' ? undefined : this.parentNode?.childNodes;
    return siblings?.[this.indexHint + offset] ?? null;
  }
}

/** One view per node, since fontoxpath compares nodes by identity. Valid while the trees do not change. */
export class Views {
  private readonly known = new Map<XmlNode, NodeView>();

  of(node: XmlNode): NodeView {
    let view = this.known.get(node);
    if (!view) {
      view = new NodeView(node, this);
      this.known.set(node, view);
    }
    return view;
  }

  /** What fontoxpath builds new nodes with. */
  readonly factory = {
    createDocument: (): NodeView => this.of(new XmlDocument()),
    createElementNS: (uri: string | null, name: string): NodeView => {
      const { prefix, local } = splitName(name);
      return this.of(new XmlElement(local, uri ?? '', prefix));
    },
    createAttributeNS: (uri: string | null, name: string): NodeView => {
      const { prefix, local } = splitName(name);
      return this.of(new XmlAttribute(local, '', uri ?? '', prefix));
    },
    createTextNode: (text: string): NodeView => this.of(new XmlText(text)),
    createCDATASection: (text: string): NodeView => this.of(new XmlText(text)),
    createComment: (text: string): NodeView => this.of(new XmlComment(text)),
    createProcessingInstruction: (target: string, text: string): NodeView => this.of(new XmlInstruction(target, text)),
  };
}

function isChild(node: XmlNode): node is XmlChild {
  return node.kind !== 'attribute' && node.kind !== 'document';
}
