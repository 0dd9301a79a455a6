/** Assignment and deletion, after ECMA-357's [[Put]] and [[Delete]]. As in Rhino, whatever is inserted is a copy. */

import {
  appendAll,
  detachAll,
  insertAfter,
  isXmlName,
  namespacesInScope,
  replaceNode,
  setAttribute,
  setChildren,
  setText,
  type XmlChild,
  XmlElement,
  XmlText,
} from '@ganglion/shared/xml';
import type { Heap } from '../heap.ts';
import { type Settings, toText } from './text.ts';
import { type Item, itemsOf, type Name, select, type Xml, type XmlList } from './value.ts';

export type Content = Xml | string;

export class Editor {
  constructor(
    private readonly heap: Heap,
    private readonly settings: Settings,
  ) {}

  /** `owner.name = content`. Of several children of that name, one is left. */
  put(owner: Xml, name: Name, content: Content): void {
    if (name.descendants) throw new TypeError('descendants (..) cannot be assigned to');
    const element = this.resolve(owner);
    if (!element) return;
    const [first, ...others] = select(element, name).items;
    if (name.attribute) {
      const text = this.attributeText(content);
      if (first?.kind === 'attribute') first.value = text;
      else setAttribute(element, checkedName(name.local), text, name.uri ?? '', prefixFor(name, element));
    } else if (name.local === '*' && name.uri === null) {
      setChildren(element, this.nodesOf(content));
    } else {
      const old = first?.kind === 'attribute' ? undefined : first;
      // Rhino makes a new element even for text, so the old one's attributes go with it.
      const nodes = this.newChildren(element, name, content);
      detachAll(others);
      if (old) replaceNode(old, nodes);
      else appendAll(element, nodes);
    }
  }

  /** `list[index] = content`. Past the end it adds a sibling after the last item. */
  putAt(list: XmlList, index: number, content: Content): void {
    const existing = list.items[index];
    if (existing) {
      list.items = list.items.toSpliced(index, 1, ...this.overwrite(existing, content));
      return;
    }
    const { origin } = list;
    const last = list.items.at(-1);
    const parent = origin && !origin.name.attribute ? this.resolve(origin.owner) : undefined;
    if (!origin || !parent) {
      list.items = list.items.concat(typeof content === 'string' ? this.nodesOf(content) : itemsOf(content));
      return;
    }
    const nodes = this.newChildren(parent, origin.name, content);
    if (last?.parent === parent && last.kind !== 'attribute') insertAfter(last, nodes);
    else appendAll(parent, nodes);
    list.items = list.items.concat(nodes);
  }

  /** Copies of the content, fit to be children. */
  nodesOf(content: Content): XmlChild[] {
    if (typeof content === 'string') return content === '' ? [] : [this.heap.adopt(new XmlText(content))];
    return itemsOf(content).map((item) => (item.kind === 'attribute' ? new XmlText(item.value) : this.heap.copy(item)));
  }

  /** The one element that `owner` stands for. If it was selected and is missing, it is created. */
  resolve(owner: Xml): XmlElement | undefined {
    if (owner.kind === 'list' && owner.items.length === 0 && owner.origin) {
      const { owner: parent, name } = owner.origin;
      if (select(parent, name).items.length === 0) this.put(parent, name, '');
      owner.items = select(parent, name).items;
    }
    const items = itemsOf(owner);
    if (items.length !== 1) throw new TypeError(`a list of ${items.length} items cannot be assigned to by name`);
    return items[0]?.kind === 'element' ? items[0] : undefined;
  }

  /** Text becomes the item's content, while elements take its place. Returns what is there afterwards. */
  private overwrite(item: Item, content: Content): Item[] {
    const text = item.kind === 'attribute' ? this.attributeText(content) : plainText(content);
    if (text !== undefined) {
      if (item.kind === 'element') setText(item, text);
      else item.value = text;
      return [item];
    }
    const nodes = this.nodesOf(content);
    if (item.parent && item.kind !== 'attribute') replaceNode(item, nodes);
    return nodes;
  }

  /** A string or an attribute becomes an element of that name. Other nodes stay as they are. */
  private newChildren(parent: XmlElement, name: Name, content: Content): XmlChild[] {
    if (name.local === '*') return this.nodesOf(content);
    const holding = (text: string): XmlElement => {
      const element = new XmlElement(checkedName(name.local), name.uri ?? '', prefixFor(name, parent));
      setText(element, text);
      return this.heap.adopt(element);
    };
    if (typeof content === 'string') return [holding(content)];
    return itemsOf(content).map((item) => (item.kind === 'attribute' ? holding(item.value) : this.heap.copy(item)));
  }

  private attributeText(content: Content): string {
    if (typeof content === 'string') return content;
    return itemsOf(content)
      .map((item) => toText(item, this.settings))
      .join(' ');
  }
}

/** The text of content that is a string, or a single text or attribute node. */
function plainText(content: Content): string | undefined {
  if (typeof content === 'string') return content;
  const [only, second] = itemsOf(content);
  return !second && (only?.kind === 'text' || only?.kind === 'attribute') ? only.value : undefined;
}

function prefixFor({ uri, prefix }: Name, parent: XmlElement): string {
  if (!uri) return '';
  return prefix ?? [...namespacesInScope(parent)].find(([, bound]) => bound === uri)?.[0] ?? '';
}

export function checkedName(local: string): string {
  if (!isXmlName(local)) throw new TypeError(`"${local}" is not a valid XML name`);
  return local;
}
