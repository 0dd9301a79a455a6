import { type Location, registryKey } from '@ganglion/shared/config';
import { attributeOf, childElements, findChild, type XmlElement } from '@ganglion/shared/xml';
import type { Outline } from '../compiler.ts';
import type { Site } from '../site.ts';

export interface Trap {
  readonly at: XmlElement;
  readonly code: string;
  readonly text: string;
}

/** What a name leads to when it is computed, or not in the project: it may do anything. */
export const UNKNOWN = Symbol('unknown');
export type Target = XmlElement | typeof UNKNOWN;

/** The mediators, and their parts, that a message may meet from some place on, through sequences and templates. */
export interface Reach {
  readonly elements: readonly XmlElement[];
  /** It may also meet something that cannot be seen from here. */
  readonly isOpen: boolean;
}

/** A proxy's `<target>` or an API's `<resource>`. */
export interface Entry {
  readonly element: XmlElement;
  readonly request: Target | undefined;
  readonly reply: Target | undefined;
  readonly fault: Target | undefined;
}

/** The attributes by which an element runs a sequence. */
const SEQUENCE_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  sequence: ['key'],
  target: ['sequence'],
  onComplete: ['sequence'],
  onCacheHit: ['sequence'],
  foreach: ['sequence'],
  throttle: ['onAccept', 'onReject'],
  send: ['receive'],
};

export const HOLDS_DATA = new Set(['format', 'source', 'property', 'detail', 'localEntry']);

/** A configuration's XML, seen as what runs what. */
export class FlowGraph {
  readonly elements: readonly XmlElement[];
  readonly entries: readonly Entry[];
  private readonly sites: ReadonlyMap<XmlElement, Site>;
  private readonly named: ReadonlyMap<string, XmlElement>;

  constructor({ artifacts, mediators }: Outline) {
    const roots = artifacts.map(({ element }) => element);
    this.sites = new Map([...artifacts, ...mediators].map((site) => [site.element, site]));
    this.named = new Map(roots.map((root) => [`${root.local} ${attributeOf(root, 'name')}`, root]));
    this.elements = this.reach(...roots).elements;
    const globalFault = this.named.get('sequence fault');
    this.entries = artifacts
      .filter(({ element: { local } }) => local === 'proxy' || local === 'api')
      .flatMap((service) => service.children())
      .filter(({ element: { local } }) => local === 'target' || local === 'resource')
      .map(({ element, dialect }) => ({
        element,
        request: this.sequenceOf(element, 'inSequence'),
        reply: this.sequenceOf(element, 'outSequence'),
        fault:
          this.sequenceOf(element, 'faultSequence') ??
          (element.local === 'resource' || dialect.proxyRequestsUseFault ? globalFault : undefined),
      }));
  }

  find(kind: 'sequence' | 'template' | 'endpoint', name: string): Target {
    return this.named.get(`${kind} ${name}`) ?? this.named.get(`${kind} ${registryKey(name)}`) ?? UNKNOWN;
  }

  /** The sequences and templates that an element runs by name. */
  targetsOf(element: XmlElement): Target[] {
    if (element.local === 'call-template') {
      const template = this.find('template', attributeOf(element, 'target') ?? '');
      return [template === UNKNOWN ? UNKNOWN : (findChild(template, 'sequence') ?? UNKNOWN)];
    }
    const attributes = Object.hasOwn(SEQUENCE_ATTRIBUTES, element.local) ? SEQUENCE_ATTRIBUTES[element.local] : [];
    return (attributes ?? []).flatMap((attribute) => {
      const name = attributeOf(element, attribute);
      return name ? [this.find('sequence', name)] : [];
    });
  }

  /** One that may, for all that can be seen, be a recipient list. */
  isUnknownEndpoint(element: XmlElement): boolean {
    if (element.local !== 'endpoint' && element.local !== 'target') return false;
    const key =
      attributeOf(element, 'key') ?? attributeOf(element, 'key-expression') ?? attributeOf(element, 'endpoint');
    return key !== undefined && this.find('endpoint', key) === UNKNOWN;
  }

  reach(...starts: readonly (Target | undefined)[]): Reach {
    // Iterating a set visits what is added meanwhile, and nothing twice.
    const seen = new Set(starts);
    for (const each of seen) {
      if (!each || each === UNKNOWN || HOLDS_DATA.has(each.local)) continue;
      for (const next of [...childElements(each), ...this.targetsOf(each)]) seen.add(next);
    }
    return { elements: [...seen].filter((each) => typeof each === 'object'), isOpen: seen.has(UNKNOWN) };
  }

  locate(element: XmlElement): Location {
    let site = this.sites.get(element);
    for (let above = element.parent; !site && above?.kind === 'element'; above = above.parent) {
      site = this.sites.get(above);
    }
    if (!site) throw new Error(`<${element.local}> belongs to no artifact`);
    return site.definition.locate(element);
  }

  private sequenceOf(element: XmlElement, role: string): Target | undefined {
    const name = attributeOf(element, role);
    return name ? this.find('sequence', name) : findChild(element, role);
  }
}

export function isTrue(element: XmlElement, attribute: string): boolean {
  return attributeOf(element, attribute)?.toLowerCase() === 'true';
}

export function isSplitter({ local }: XmlElement): boolean {
  return local === 'clone' || local === 'iterate';
}

/** For a proxy's or a splitter's `<target>`. */
export function hasEndpoint(target: XmlElement): boolean {
  return attributeOf(target, 'endpoint') !== undefined || findChild(target, 'endpoint') !== undefined;
}
