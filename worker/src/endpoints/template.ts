import { childElements, cloneNode, ownText, setAttribute, setText, type XmlElement } from '@ganglion/shared/xml';
import {
  ConfigError,
  child,
  children,
  element,
  Kind,
  optional,
  otherAttributes,
  otherChildren,
  type Reader,
  required,
  Site,
  text,
} from '../compiler/index.ts';
import type { Endpoint } from './endpoint.ts';
import { Reference } from './reference.ts';

/** Templates may use templates, but not without end. */
const MAX_NESTING = 16;
const INSTANCE = ':template';

type Arguments = ReadonlyMap<string, string | undefined>;

interface EndpointTemplate {
  readonly name: string;
  /** Every parameter, with its default if it has one. */
  readonly defaults: Arguments;
  readonly body: XmlElement;
}

const TEMPLATES = new Kind<EndpointTemplate>('endpoint template');

const definition: Reader<EndpointTemplate> = element(
  {
    name: required(text, 'Its name.'),
    parameter: children(
      element({
        name: required(text, 'Its name. `name` and `uri` need no declaration.'),
        defaultValue: optional(text, 'Its value when an endpoint gives none.'),
        others: otherAttributes('Have no effect.'),
      }),
      'A value that fills each attribute or text that is exactly `$NAME`.',
    ),
    endpoint: child(
      element({ attributes: otherAttributes(''), children: otherChildren('') }, (_, site) => site.element),
      'The endpoint, which is checked where it is used.',
    ),
  },
  ({ name, parameter, endpoint }) => ({
    name,
    defaults: new Map([
      ['uri', undefined],
      ...parameter.map((each) => [each.name, each.defaultValue || undefined] as const),
    ]),
    body: endpoint,
  }),
);

/** A whole `<template>` that holds an `<endpoint>`. */
export const endpointTemplate: Reader<void> = {
  fields: definition.fields,
  read(site) {
    const template = definition.read(site);
    site.define(TEMPLATES, template.name, template);
  },
};

function fill(target: XmlElement, values: Arguments): void {
  const filled = (written: string): string | undefined => {
    const name = written.trim().slice(1);
    if (!written.trim().startsWith('$') || !values.has(name)) return undefined;
    const value = values.get(name);
    if (value === undefined) throw new ConfigError('required-parameter', `the template needs a value for "${name}"`);
    return value;
  };
  for (const { local, value, uri, prefix } of [...target.attributes]) {
    setAttribute(target, local, filled(value) ?? value, uri, prefix);
  }
  const inner = childElements(target);
  const content = inner.length === 0 ? filled(ownText(target)) : undefined;
  if (content !== undefined) setText(target, content);
  for (const each of inner) fill(each, values);
}

/** The endpoint that a template gives for these arguments. It is compiled at load, with a state of its own. */
export function fromTemplate(key: string, given: Arguments, site: Site, reader: Reader<Endpoint>): Endpoint {
  if (site.address.split(INSTANCE).length > MAX_NESTING) {
    throw new ConfigError('circular-reference', `the template "${key}" uses itself`);
  }
  site.refer(TEMPLATES, key);
  const instance = site.prepare(() => {
    const template = site.compiler.catalog.find(TEMPLATES, key);
    if (!template) return undefined;
    const body = cloneNode(template.body);
    const stated = [...given].filter(([, value]) => value !== undefined);
    fill(body, new Map([...template.defaults, ['name', template.name], ...stated]));
    // Mistakes are reported where the arguments are.
    const filled = { element: body, locate: () => site.location };
    return reader.read(new Site(site.compiler, filled, body, site.address + INSTANCE));
  });
  return new Reference(key, () => instance.value);
}
