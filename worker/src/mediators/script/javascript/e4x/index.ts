/**
 * One run's E4X. The trees stay out here, where V8 walks them far faster than QuickJS could,
 * and the script holds numbered handles.
 */

import {
  detachAll,
  escapeAttribute,
  escapeText,
  isXmlName,
  serializeXml,
  type XmlChild,
  type XmlElement,
  XmlText,
} from '@ganglion/shared/xml';
import { Handles, type Heap } from '../heap.ts';
import { isTagged, type Operations, UNDEFINED, type Wire } from '../wire.ts';
import { type Content, checkedName, Editor } from './editor.ts';
import { METHODS } from './methods.ts';
import { DEFAULT_SETTINGS, dropIgnored, parseNodes, type Settings, toText } from './text.ts';
import {
  hasSimpleContent,
  type Item,
  indexIn,
  isSameTree,
  itemsOf,
  listOf,
  type Name,
  parseName,
  select,
  type Xml,
} from './value.ts';

const METHOD_TABLE = new Map<Wire | undefined, (e4x: E4x, self: Xml, ...args: Wire[]) => Wire>(Object.entries(METHODS));
export const XML_METHOD_NAMES = Object.keys(METHODS);

export class E4x {
  readonly settings: Settings = { ...DEFAULT_SETTINGS };
  readonly editor: Editor;
  private readonly handles: Handles<Xml>;
  private defaultUri = '';

  constructor(readonly heap: Heap) {
    this.handles = new Handles(heap);
    this.editor = new Editor(heap, this.settings);
  }

  operations(): Operations {
    const { handles } = this;
    return {
      get: (id, key) => this.get(handles.get(id), String(key)),
      has: (id, key) => this.has(handles.get(id), String(key)),
      put: (id, key, value = null) => this.put(handles.get(id), String(key), this.contentOf(value)),
      delete: (id, key) => this.delete(handles.get(id), String(key)),
      items: (id) => itemsOf(handles.get(id)).map((item) => this.send(item)),
      method: (id, name, ...args) => METHOD_TABLE.get(name)?.(this, handles.get(id), ...args) ?? null,
      equal: (id, other = null) => this.isEqual(handles.get(id), other),
      join: (parts) => this.send(listOf(Array.isArray(parts) ? parts.flatMap((part) => this.itemsFrom(part)) : [])),
      literal: (kinds, ...parts) => this.literal(String(kinds), parts),
      newXml: (value = null, copy = false) => this.newXml(value, copy === true),
      settings: (name, value) => this.setting(String(name), value),
      isName: (name) => isXmlName(String(name)),
      defaultNamespace: (uri) => {
        if (typeof uri === 'string') this.defaultUri = uri;
        return this.defaultUri;
      },
    };
  }

  send(xml: Xml): Wire {
    if (xml.kind !== 'list') return { kind: 'xml', id: this.handles.idOf(xml) };
    this.heap.charge(64 + 8 * xml.items.length);
    return { kind: 'list', id: this.handles.idOf(xml) };
  }

  receive(value: Wire): Xml | undefined {
    return isTagged(value) && (value.kind === 'xml' || value.kind === 'list') ? this.handles.get(value.id) : undefined;
  }

  /** The script's own copy of an element from the message. */
  import(element: XmlElement): Wire {
    return this.send(dropIgnored(this.heap.copy(element), this.settings));
  }

  /** A copy for the message if the value is one element, and otherwise its text. */
  export(xml: Xml): XmlElement | string {
    const [only, second] = itemsOf(xml);
    return only?.kind === 'element' && !second ? this.heap.copy(only) : toText(xml, this.settings);
  }

  keyOf(name: Wire): string {
    if (!isTagged(name) || name.kind !== 'name') return this.textOf(name);
    return `${name.uri ?? '*'}::${name.prefix ? `${name.prefix}:` : ''}${name.local}`;
  }

  nameOf(key: string): Name {
    return parseName(key, this.defaultUri);
  }

  nodesOf(value: Wire): XmlChild[] {
    return this.editor.nodesOf(this.contentOf(value));
  }

  get(xml: Xml, key: string): Wire {
    const index = indexIn(key);
    if (index === undefined) return this.send(select(xml, this.nameOf(key)));
    const item = itemsOf(xml)[index];
    return item ? this.send(item) : UNDEFINED;
  }

  has(xml: Xml, key: string): boolean {
    const index = indexIn(key);
    return index === undefined ? select(xml, this.nameOf(key)).items.length > 0 : index < itemsOf(xml).length;
  }

  /** `==`. A leaf equals its text; a list equals another item by item, and anything else only if it has one item. */
  isEqual(xml: Xml, value: Wire): boolean {
    const items = itemsOf(xml);
    const other = this.receive(value);
    if (other) {
      const others = itemsOf(other);
      return items.length === others.length && items.every((item, index) => this.isSameItem(item, others[index]));
    }
    if (items.length !== 1) return items.length === 0 && isTagged(value) && value.kind === 'undefined';
    return hasSimpleContent(xml) && toText(xml, this.settings) === this.textOf(value);
  }

  private isSameItem(a: Item, b: Item | undefined): boolean {
    if (!b || (a.kind === 'element' && b.kind === 'element')) return isSameTree(a, b);
    return toText(a, this.settings) === toText(b, this.settings);
  }

  private put(xml: Xml, key: string, content: Content): null {
    const index = indexIn(key);
    if (index === undefined) this.editor.put(xml, this.nameOf(key), content);
    else if (xml.kind === 'list') this.editor.putAt(xml, index, content);
    else throw new TypeError('an index can be assigned to only in a list');
    return null;
  }

  private delete(xml: Xml, key: string): null {
    const index = indexIn(key);
    if (index === undefined) detachAll(select(xml, this.nameOf(key)).items);
    else detachAll(xml.kind === 'list' ? xml.items.splice(index, 1) : [xml].slice(index));
    return null;
  }

  /** `parts` has markup and the values of holes in turn. `kinds` has each hole's initial: tag, attribute or content. */
  private literal(kinds: string, parts: Wire[]): Wire {
    let markup = '';
    for (const [index, part] of parts.entries()) {
      const piece = index % 2 === 0 ? String(part) : this.fill(kinds[index >> 1], part);
      this.heap.charge(piece.length);
      markup += piece;
    }
    if (markup.startsWith('<>')) return this.send(listOf(this.parse(markup.slice('<>'.length, -'</>'.length))));
    return this.send(this.parseOne(markup));
  }

  private fill(kind: string | undefined, value: Wire): string {
    const xml = kind === 'c' ? this.receive(value) : undefined;
    if (xml)
      return itemsOf(xml)
        .map(serializeXml)
        .join(this.settings.prettyPrinting ? '\n' : '');
    const text = this.textOf(value);
    if (kind === 'a') return `"${escapeAttribute(text)}"`;
    // A computed name must stay a name: it could otherwise bring markup of its own.
    return kind === 'c' ? escapeText(text) : text.split(':').map(checkedName).join(':');
  }

  private newXml(value: Wire, copy: boolean): Wire {
    const xml = this.receive(value);
    if (!xml) return this.send(this.parseOne(this.textOf(value)));
    const [only, second] = itemsOf(xml);
    if (!only || second) throw new TypeError(`a list of ${itemsOf(xml).length} items cannot become one XML node`);
    return this.send(copy ? this.heap.copy(only) : only);
  }

  private setting(name: string, value: Wire | undefined): Wire {
    if (name === 'prettyIndent' && typeof value === 'number') this.settings[name] = Math.min(Math.max(value, 0), 32);
    else if (name !== 'prettyIndent' && typeof value === 'boolean') Object.assign(this.settings, { [name]: value });
    return Object.entries(this.settings).find(([key]) => key === name)?.[1] ?? null;
  }

  private itemsFrom(value: Wire): readonly Item[] {
    const xml = this.receive(value);
    return xml ? itemsOf(xml) : this.parse(this.textOf(value).replace(/^\s*<>|<\/>\s*$/g, ''));
  }

  private parse(markup: string): XmlChild[] {
    return parseNodes(markup, this.defaultUri, this.settings).map((node) => this.heap.adopt(node));
  }

  private parseOne(markup: string): XmlChild {
    const [only = new XmlText(''), second] = this.parse(markup);
    if (second) throw new SyntaxError('XML must have one root; use XMLList for several');
    return only;
  }

  contentOf(value: Wire): Content {
    return this.receive(value) ?? this.textOf(value);
  }

  textOf(value: Wire): string {
    if (!isTagged(value)) return String(value);
    const xml = this.receive(value);
    if (xml) return toText(xml, this.settings);
    if (value.kind !== 'name') return 'text' in value ? value.text : 'undefined';
    if (value.local === undefined) return value.uri ?? '';
    return value.uri === '' ? value.local : `${value.uri ?? '*'}::${value.local}`;
  }
}
