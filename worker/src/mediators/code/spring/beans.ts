import { attributeOf, findChild, textOf, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError, type Site } from '../../../compiler/index.ts';
import type { Lifecycle } from '../api.ts';
import { conversionTo } from '../modules/conversions.ts';
import type { Managed } from '../modules/running.ts';
import { type Instance, type Role, UserClass } from '../modules/user-class.ts';
import {
  type BeanDefinition,
  type BeanDefinitions,
  contentOf,
  type Injection,
  namesIn,
  unsupportedInBeans,
} from './bean-definitions.ts';

/** As many as a Java constructor can have. */
const MAX_ARGUMENTS = 255;

/** One at a time, so that beans are made in the order written. */
async function inOrder<T, U>(items: readonly T[], make: (item: T) => Promise<U>): Promise<U[]> {
  const made: U[] = [];
  for (const item of items) made.push(await make(item));
  return made;
}

/** Makes a bean, and those that it refers to. */
export class Beans {
  /** Each after those that it depends on. */
  readonly managed: Managed[] = [];
  private readonly singletons = new Map<XmlElement, Instance>();
  private readonly making = new Set<XmlElement>();

  constructor(
    private readonly definitions: BeanDefinitions,
    private readonly site: Site,
  ) {}

  named(name: string, role?: Role): Promise<Instance> {
    return this.make(this.definitions.find(name), role);
  }

  private async make(bean: XmlElement, role?: Role): Promise<Instance> {
    const known = this.singletons.get(bean);
    if (known) return known;
    const definition = this.definitions.definitionOf(bean);
    const { attributes, properties } = definition;
    const className = attributes.get('class');
    const label = `the bean "${attributeOf(bean, 'id') ?? attributeOf(bean, 'name') ?? className}"`;
    if (!className || attributes.get('abstract') === 'true') {
      throw new ConfigError('invalid-value', `${label} is abstract or has no "class"`);
    }
    if (this.making.has(bean)) throw new ConfigError('invalid-value', `${label} is needed to construct itself`);
    this.making.add(bean);
    await inOrder(namesIn(attributes.get('depends-on')), (name) => this.named(name));
    const names = properties.map(({ name = '' }) => name);
    const type = await UserClass.load(className, role, names, this.site);
    const instance = type.create(await this.argumentsFor(type, definition));
    // Known before its properties are set, so that two beans can refer to each other.
    const isPrototype = attributes.get('scope') === 'prototype' || attributes.get('singleton') === 'false';
    if (!isPrototype) this.singletons.set(bean, instance);
    for (const property of properties) type.setter(instance, property.name ?? '')(instance, await this.given(property));
    this.making.delete(bean);
    this.managed.push(...lifecycles(type, instance, attributes, role));
    return instance;
  }

  private async argumentsFor({ name, parameters }: UserClass, { args }: BeanDefinition): Promise<unknown[]> {
    const placed = new Map<number, Injection>();
    for (const arg of args.filter((each) => each.index !== undefined || each.name !== undefined)) {
      const index = Number(arg.index ?? parameters.findIndex((parameter) => parameter.name === arg.name));
      if (Number.isInteger(index) && index >= 0 && index < MAX_ARGUMENTS) placed.set(index, arg);
      else throw new ConfigError('unknown-property', `${name} has no constructor parameter "${arg.index ?? arg.name}"`);
    }
    const others = args.filter((each) => each.index === undefined && each.name === undefined);
    const values: unknown[] = [];
    for (let index = 0; placed.size + others.length > 0; index++) {
      const arg = placed.get(index) ?? others.shift();
      placed.delete(index);
      values.push(arg && conversionTo(parameters[index]?.type ?? arg.type, this.site)(await this.given(arg)));
    }
    return values;
  }

  private async given({ value, ref, nested }: Pick<Injection, 'value' | 'ref' | 'nested'>): Promise<unknown> {
    if (ref !== undefined) return this.named(ref);
    if (value !== undefined) return value;
    if (!nested) throw new ConfigError('required-attribute', 'a bean is given neither a "value" nor a "ref"');
    return this.valueOf(nested);
  }

  private async valueOf(element: XmlElement): Promise<unknown> {
    const items = (): Promise<unknown[]> => inOrder(contentOf(element), (item) => this.valueOf(item));
    const target = attributeOf(element, 'bean') ?? attributeOf(element, 'local') ?? '';
    switch (element.local) {
      case 'value':
        return conversionTo(attributeOf(element, 'type'), this.site)(textOf(element));
      case 'null':
        return null;
      case 'ref':
        return this.named(target);
      case 'idref':
        return target;
      case 'bean':
        return this.make(element);
      case 'list':
      case 'array':
        return items();
      case 'set':
        return new Set(await items());
      case 'map':
        return new Map(await inOrder(contentOf(element), (entry) => this.entryOf(entry)));
      case 'props':
        return new Map(contentOf(element).map((prop) => [attributeOf(prop, 'key'), textOf(prop).trim()]));
      default:
        throw unsupportedInBeans(`<${element.local}>`);
    }
  }

  private async entryOf(entry: XmlElement): Promise<[unknown, unknown]> {
    const key = findChild(entry, 'key');
    const side = (name: string, nested: XmlElement | undefined): Promise<unknown> =>
      this.given({ value: attributeOf(entry, name), ref: attributeOf(entry, `${name}-ref`), nested });
    const nestedValue = contentOf(entry).find((child) => child !== key);
    return [await side('key', key && contentOf(key)[0]), await side('value', nestedValue)];
  }
}

/** The methods that the XML names, and for the mediator itself also `init` and `destroy`. */
function lifecycles(
  type: UserClass,
  instance: Instance,
  attributes: BeanDefinition['attributes'],
  role?: Role,
): Managed[] {
  const nameOf = (stage: string): string | undefined => {
    const fallback = attributes.get(`default-${stage}-method`) ?? '';
    return attributes.get(`${stage}-method`) ?? (typeof instance[fallback] === 'function' ? fallback : undefined);
  };
  const hook = (stage: 'init' | 'destroy'): unknown => {
    const name = nameOf(stage);
    return name && !(role && name === stage) ? type.method(instance, name) : undefined;
  };
  const declared = { name: type.name, object: { init: hook('init'), destroy: hook('destroy') } as Lifecycle };
  return role ? [declared, { name: type.name, object: instance }] : [declared];
}
