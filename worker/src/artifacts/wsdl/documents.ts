import { isRemote } from '@ganglion/shared/config';
import { attributeOf, childElements, cloneNode, setAttribute, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError, type Site } from '../../compiler/index.ts';
import { findResource, type Resource } from '../../resources/index.ts';
import { WSDL_11, WSDL_20, XSD } from './vocabulary.ts';

/** A WSDL and all that it imports, with every import pointing back at the proxy. */
export interface Documents {
  readonly root: XmlElement;
  /** By the query that fetches them, such as `xsd=xsd0.xsd`. */
  readonly imports: ReadonlyMap<string, XmlElement>;
}

export interface Source {
  readonly xml: XmlElement;
  /** What its relative imports start from. */
  readonly key: string | undefined;
}

function xmlOf(resource: Resource | undefined, name: string, code: string): Source {
  if (!resource) {
    const fix = isRemote(name) ? '; nothing is downloaded, so save it in the project and name it with file:' : '';
    throw new ConfigError(code, `the project does not hold "${name}"${fix}`);
  }
  if (!resource.xml) throw new ConfigError('invalid-wsdl', `"${name}" is not well-formed XML`);
  return { xml: resource.xml, key: resource.key };
}

export function sourceNamed(site: Site, name: string, code: 'missing-key' | 'missing-file', from?: string): Source {
  return xmlOf(findResource(site, name, from), name, code);
}

function* references(element: XmlElement): Generator<[holder: XmlElement, attribute: string]> {
  const { local, uri } = element;
  if (local === 'import' || local === 'include' || local === 'redefine') {
    if (uri === XSD) yield [element, 'schemaLocation'];
    if (uri === WSDL_11 || uri === WSDL_20) yield [element, 'location'];
  }
  for (const child of childElements(element)) yield* references(child);
}

/** @param keys The keys that `<resource>` elements give to the locations of imports. */
export function gatherDocuments(
  site: Site,
  source: Source,
  proxy: string,
  keys: ReadonlyMap<string, string>,
): Documents {
  const imports = new Map<string, XmlElement>();
  const queries = new Map<string | undefined, string>([[source.key, 'wsdl']]);

  const relink = (document: XmlElement, from: string | undefined): XmlElement => {
    for (const [holder, attribute] of references(document)) {
      const location = attributeOf(holder, attribute);
      if (!location) continue;
      const key = keys.get(location);
      // A client can fetch a schema from another server by itself.
      if (!key && holder.uri === XSD && isRemote(location)) continue;
      const target = key ? sourceNamed(site, key, 'missing-key') : sourceNamed(site, location, 'missing-file', from);
      setAttribute(holder, attribute, `${encodeURIComponent(proxy)}?${queries.get(target.key) ?? add(target)}`);
    }
    return document;
  };
  const add = ({ xml, key }: Source): string => {
    const kind = xml.uri === XSD ? 'xsd' : 'wsdl';
    const query = `${kind}=${kind}${[...imports.keys()].filter((each) => each.startsWith(kind)).length}.${kind}`;
    const copy = cloneNode(xml);
    queries.set(key, query);
    imports.set(query, copy);
    relink(copy, key);
    return query;
  };
  return { root: relink(cloneNode(source.xml), source.key), imports };
}
