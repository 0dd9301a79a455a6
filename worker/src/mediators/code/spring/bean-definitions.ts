/** Reads Spring's bean XML into definitions, by every name that each has. */

import { attributeOf, childElements, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError, didYouMean, type Site } from '../../../compiler/index.ts';
import { findResource, type Resource } from '../../../resources/index.ts';

const SPRING = 'http://www.springframework.org/schema/';

/** A `<property>` or a `<constructor-arg>`, or the `p:` or `c:` attribute that stands for one. */
export interface Injection {
  readonly name: string | undefined;
  readonly index: string | undefined;
  readonly type: string | undefined;
  readonly value: string | undefined;
  readonly ref: string | undefined;
  readonly nested: XmlElement | undefined;
}

export interface BeanDefinition {
  readonly attributes: ReadonlyMap<string, string>;
  readonly properties: readonly Injection[];
  readonly args: readonly Injection[];
}

const ATTRIBUTES = new Set(
  'id name class parent abstract scope singleton lazy-init depends-on init-method destroy-method primary'.split(' '),
);

export function unsupportedInBeans(what: string): ConfigError {
  return new ConfigError('unsupported-spring', `${what} is not supported in Spring XML; wire the beans explicitly`);
}

export function contentOf(element: XmlElement): XmlElement[] {
  return childElements(element).filter(({ local }) => local !== 'description');
}

export function namesIn(list: string | undefined): string[] {
  return list?.split(/[\s,;]+/).filter(Boolean) ?? [];
}

function injections(bean: XmlElement, local: string, shorthand: 'p' | 'c'): Injection[] {
  const written = contentOf(bean)
    .filter((child) => child.local === local)
    .map((child): Injection => {
      const [name, index, type, value, ref] = ['name', 'index', 'type', 'value', 'ref'].map((key) =>
        attributeOf(child, key),
      );
      return { name, index, type, value, ref, nested: contentOf(child)[0] };
    });
  const short = bean.attributes
    .filter(({ uri }) => uri === SPRING + shorthand)
    .map(({ local: key, value }): Injection => {
      const [, index, name, isRef] = /^(?:_(\d+)|(.+?))(-ref)?$/.exec(key) ?? [];
      const given = isRef ? { value: undefined, ref: value } : { value, ref: undefined };
      return { name, index, type: undefined, nested: undefined, ...given };
    });
  return [...written, ...short];
}

export class BeanDefinitions {
  private readonly elements = new Map<string, XmlElement>();
  private readonly aliases = new Map<string, string>();
  private readonly read = new Set<string>();

  constructor(
    resource: Resource,
    private readonly site: Site,
  ) {
    this.readFile(resource);
  }

  find(name: string): XmlElement {
    const element = this.elements.get(this.aliases.get(name) ?? name);
    if (element) return element;
    throw new ConfigError('missing-bean', `no bean is named "${name}"${didYouMean(name, this.elements.keys())}`);
  }

  /** With what it inherits from its parents. */
  definitionOf(bean: XmlElement, heirs: readonly XmlElement[] = []): BeanDefinition {
    if (heirs.includes(bean)) throw new ConfigError('invalid-value', 'a bean is its own parent');
    const own = bean.attributes.filter(({ uri }) => !uri).map(({ local, value }) => [local, value] as const);
    const stray = own.find(([name, value]) => !ATTRIBUTES.has(name) && !/^(default|no|none)$/.test(value));
    if (stray) throw unsupportedInBeans(`"${stray[0]}"`);
    const other = contentOf(bean).find(({ local }) => local !== 'property' && local !== 'constructor-arg');
    if (other) throw unsupportedInBeans(`<${other.local}>`);
    const parentName = attributeOf(bean, 'parent');
    const parent = parentName === undefined ? undefined : this.definitionOf(this.find(parentName), [...heirs, bean]);
    const defaults = bean.parent?.kind === 'element' ? bean.parent.attributes : [];
    const inherited = [
      ...defaults
        .filter(({ local }) => local.startsWith('default-'))
        .map(({ local, value }) => [local, value] as const),
      ...[...(parent?.attributes ?? [])].filter(([name]) => name !== 'abstract'),
    ];
    const properties = [...(parent?.properties ?? []), ...injections(bean, 'property', 'p')];
    return {
      attributes: new Map([...inherited, ...own]),
      properties: [...new Map(properties.map((property) => [property.name, property])).values()],
      args: [...(parent?.args ?? []), ...injections(bean, 'constructor-arg', 'c')],
    };
  }

  private readFile({ key, xml }: Resource): void {
    if (this.read.has(key)) return;
    this.read.add(key);
    if (xml?.local !== 'beans')
      throw new ConfigError('invalid-value', `"${key}" is not Spring XML with a <beans> root`);
    if (/^by|^constructor/.test(attributeOf(xml, 'default-autowire') ?? '')) throw unsupportedInBeans('autowiring');
    for (const child of contentOf(xml)) {
      const attribute = (name: string): string => attributeOf(child, name) ?? '';
      if (child.local === 'bean') {
        for (const name of namesIn(`${attribute('id')} ${attribute('name')}`)) this.elements.set(name, child);
      } else if (child.local === 'alias') this.aliases.set(attribute('alias'), attribute('name'));
      else if (child.local === 'import') this.readImport(attribute('resource').replace(/^classpath:/, ''), key);
      else throw unsupportedInBeans(`<${child.local}>`);
    }
  }

  private readImport(key: string, from: string): void {
    const resource = findResource(this.site, key, from);
    if (!resource) throw new ConfigError('missing-key', `"${from}" imports "${key}", which is not in the project`);
    this.readFile(resource);
  }
}
