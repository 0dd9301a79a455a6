import { attributeOf, childElements, firstElement, textOf, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError } from '../../compiler/index.ts';

const WS_POLICY = new Set(['http://schemas.xmlsoap.org/ws/2004/09/policy', 'http://www.w3.org/ns/ws-policy']);

const VOCABULARIES = new Set([
  'http://schemas.xmlsoap.org/ws/2005/07/securitypolicy',
  'http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702',
  'http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200802',
  'http://ws.apache.org/rampart/policy',
  'http://www.wso2.org/products/carbon/security',
  'http://cxf.apache.org/custom/security-policy',
]);

export function isPolicy({ local, uri }: XmlElement): boolean {
  return local === 'Policy' && WS_POLICY.has(uri);
}

export function unsupported(reason: string): ConfigError {
  return new ConfigError('unsupported-security', reason);
}

/** Resolves WS-Policy's operators. Of several alternatives the first is taken, as Rampart takes it. */
function flattened(element: XmlElement): XmlElement[] {
  if (!WS_POLICY.has(element.uri)) return [element];
  if (element.local === 'Policy' || element.local === 'All') return childElements(element).flatMap(flattened);
  const alternative = element.local === 'ExactlyOne' ? firstElement(element) : undefined;
  return alternative ? flattened(alternative) : [element];
}

function isOptional({ attributes }: XmlElement): boolean {
  return attributes.some(({ local, uri, value }) => local === 'Optional' && WS_POLICY.has(uri) && value === 'true');
}

/** One or more assertions of a name, merged. It notes what has been read, so that nothing is skipped unnoticed. */
export class Assertion {
  private constructor(
    private readonly elements: readonly XmlElement[],
    private readonly nested: readonly XmlElement[],
    private readonly unread: Set<XmlElement>,
  ) {
    for (const element of nested) unread.add(element);
  }

  /** Gives what `read` makes of some policies together, provided that it took every assertion in them. */
  static readAll<T>(policies: readonly XmlElement[], read: (root: Assertion) => T): T {
    const unread = new Set<XmlElement>();
    const result = read(new Assertion([], policies.flatMap(flattened), unread));
    const names = [...unread].filter((element) => !isOptional(element)).map(({ local }) => `<${local}>`);
    if (names.length > 0)
      throw unsupported(`the policy asks for ${[...new Set(names)].join(', ')}, which is not supported`);
    return result;
  }

  get text(): string {
    return this.elements.map(textOf).at(-1)?.trim() ?? '';
  }

  get isEmpty(): boolean {
    return this.nested.length === 0;
  }

  attribute(name: string): string | undefined {
    return this.elements.map((each) => attributeOf(each, name, each.uri) ?? attributeOf(each, name)).findLast(Boolean);
  }

  /** The nested assertions with any of these names, as one. */
  take(...names: string[]): Assertion | undefined {
    const found = this.claim((local) => names.includes(local));
    return found.length > 0 ? this.merge(found) : undefined;
  }

  takeEach(name: string): Assertion[] {
    return this.claim((local) => local === name).map((element) => this.merge([element]));
  }

  has(...names: string[]): boolean {
    return this.take(...names) !== undefined;
  }

  /** Takes assertions that ask for nothing here, with all that they hold. */
  disregard(names: RegExp): void {
    this.claim((local) => names.test(local));
  }

  private claim(wanted: (local: string) => boolean): XmlElement[] {
    const found = this.nested.filter(({ local, uri }) => VOCABULARIES.has(uri) && wanted(local));
    for (const element of found) this.unread.delete(element);
    return found;
  }

  private merge(elements: readonly XmlElement[]): Assertion {
    return new Assertion(elements, elements.flatMap(childElements).flatMap(flattened), this.unread);
  }
}
