import { describeError } from '@ganglion/shared/telemetry';
import { ownText, type XmlElement } from '@ganglion/shared/xml';
import type { Step } from '../runtime/step.ts';
import { element, type Field, type Reader, type Unread } from './declaration.ts';
import { AlreadyReported, ConfigError } from './errors.ts';
import type { Site } from './site.ts';
import type { ValueType } from './types.ts';
import { unknownElement } from './unsupported.ts';

function readAttribute<T>(type: ValueType<T>, site: Site, name: string, unread: Unread): { value: T } | undefined {
  const attribute = site.element.attributes.find(({ local, uri }) => local === name && !uri);
  if (!attribute) return undefined;
  unread.attributes.delete(attribute);
  try {
    return { value: type.parse(attribute.value, site) };
  } catch (error) {
    const code = error instanceof ConfigError ? error.code : 'invalid-value';
    site.report('error', code, `"${name}": ${describeError(error)}`, attribute);
    throw new AlreadyReported();
  }
}

/** An attribute that must be there. */
export function required<T>(type: ValueType<T>, doc: string): Field<T> {
  return {
    kind: 'attribute',
    doc,
    signature: `${type.name}, required`,
    read(site, name, unread) {
      const found = readAttribute(type, site, name, unread);
      if (!found) throw new ConfigError('required-attribute', `add the attribute "${name}"`);
      return found.value;
    },
  };
}

/** An attribute that may be left out. */
export function optional<T>(type: ValueType<T>, doc: string): Field<T | undefined>;
export function optional<T>(type: ValueType<T>, doc: string, fallback: NoInfer<T>): Field<T>;
export function optional<T>(type: ValueType<T>, doc: string, fallback?: T): Field<T | undefined> {
  return {
    kind: 'attribute',
    doc,
    signature: fallback === undefined ? type.name : `${type.name}, default ${fallback}`,
    read: (site, name, unread) => readAttribute(type, site, name, unread)?.value ?? fallback,
  };
}

/** Reads them all before giving up, so that every mistake is reported at once. */
function readEach<T>(sites: readonly Site[], read: (site: Site) => T): T[] {
  const results = sites.map((site) => site.attempt(() => read(site)));
  return results.map((result) => {
    if (!result) throw new AlreadyReported();
    return result.value;
  });
}

function take(unread: Unread, wanted: (element: XmlElement) => boolean): Site[] {
  const taken = [...unread.children].filter((site) => wanted(site.element));
  for (const site of taken) unread.children.delete(site);
  return taken;
}

/** Any number of child elements with the field's name. */
export function children<T>(reader: Reader<T>, doc: string): Field<T[]> {
  return {
    kind: 'child',
    doc,
    signature: 'any number',
    fields: reader.fields,
    read: (_, name, unread) =>
      readEach(
        take(unread, ({ local }) => local === name),
        reader.read,
      ),
  };
}

export function optionalChild<T>(reader: Reader<T>, doc: string): Field<T | undefined> {
  return {
    ...children(reader, doc),
    signature: 'optional',
    read(site, name, unread) {
      const sites = take(unread, ({ local }) => local === name);
      for (const extra of sites.slice(1)) {
        site.report(
          'warning',
          'unused-element',
          `only the first <${name}> is used, and this one is ignored; merge or remove it`,
          extra.element,
        );
      }
      return readEach(sites.slice(0, 1), reader.read)[0];
    },
  };
}

export function child<T>(reader: Reader<T>, doc: string): Field<T> {
  const maybe = optionalChild(reader, doc);
  return {
    ...maybe,
    signature: 'required',
    read(site, name, unread) {
      const value = maybe.read(site, name, unread);
      if (value === undefined) throw new ConfigError('required-element', `add a <${name}> element`);
      return value;
    },
  };
}

/** For a field whose key cannot be its name, as when an attribute and a child share one. */
export function named<T>(name: string, field: Field<T>): Field<T> {
  return { ...field, name };
}

/** The element's own text, trimmed. */
export function textContent<T>(type: ValueType<T>, doc: string): Field<T> {
  return { kind: 'content', doc, signature: type.name, read: (site) => type.parse(ownText(site.element).trim(), site) };
}

/** An element that holds only a value, as in `<duration>500</duration>`. */
export function valueElement<T>(type: ValueType<T>): Reader<T> {
  return element({ value: textContent(type, '') }, ({ value }) => value);
}

/** The child elements that no other field takes, unchecked: inline XML, or children that the builder reads itself. */
export function otherChildren(doc: string): Field<Site[]> {
  return { kind: 'content', doc, signature: 'XML', read: (_, __, unread) => take(unread, () => true) };
}

/** The attributes that no other field takes, by name. */
export function otherAttributes(doc: string): Field<Map<string, string>> {
  return {
    kind: 'content',
    doc,
    signature: 'attributes',
    read(_, __, { attributes }) {
      const values = new Map([...attributes].map(({ local, value }) => [local, value]));
      attributes.clear();
      return values;
    },
  };
}

/** The child elements that no other field takes, compiled as mediators. `site.block` makes them runnable. */
export function mediators(doc: string): Field<Step[]> {
  return {
    kind: 'content',
    doc,
    signature: 'mediators',
    // A broken mediator is reported and left out, so that what encloses it is still checked and defined.
    read: (_, __, unread) =>
      take(unread, ({ local }) => local !== 'description').flatMap(
        (site) => site.attempt(() => compileStep(site))?.value ?? [],
      ),
  };
}

export function compileStep(site: Site): Step {
  site.compiler.outline.mediators.push(site);
  const known = site.compiler.mediators;
  const mediator = known.get(site.element.local);
  if (!mediator) throw unknownElement('mediator', site.element.local, known.keys());
  return site.step(() => mediator.read(site), true);
}
