import { fileText, parseFile } from '@ganglion/shared/config';
import { type XmlElement, XmlError } from '@ganglion/shared/xml';
import { type Catalog, Kind } from '../compiler/index.ts';

/** What a key names: a local entry, or a file in the registry. */
export interface Resource {
  readonly key: string;
  /** The project's file that it came from, if any. */
  readonly file?: string | undefined;
  readonly bytes: Buffer;
  readonly text: string;
  /** Its root, if it is XML. Shared: clone it to change it. */
  readonly xml: XmlElement | undefined;
  readonly properties: ReadonlyMap<string, string>;
}

/** All are known at load, so `catalog.find(RESOURCES, key)` serves a dynamic key without waiting. */
export const RESOURCES = new Kind<Resource>('key');

/** Content that is XML if it parses as such. It is decoded and parsed when first read. */
export function resourceOf(
  key: string,
  bytes: Buffer,
  properties: ReadonlyMap<string, string> = new Map(),
  file?: string,
): Resource {
  let text: string | undefined;
  let parsed: ReturnType<typeof parseFile> | undefined;
  return {
    key,
    file,
    bytes,
    properties,
    get text() {
      text ??= fileText(bytes);
      return text;
    },
    get xml() {
      parsed ??= parseFile(key, bytes);
      return parsed instanceof XmlError ? undefined : parsed.element;
    },
  };
}

/** Text that stays text, however much it looks like XML. */
export function textResource(key: string, text: string): Resource {
  return { key, bytes: Buffer.from(text), text, xml: undefined, properties: new Map() };
}

/** `get-property('registry', key)`: a resource, or with `key@name` or `key/@name` one of its properties. */
export function readRegistry(catalog: Catalog, key: string): Resource | string | undefined {
  const whole = catalog.find(RESOURCES, key);
  const at = key.lastIndexOf('@');
  if (whole || at < 0) return whole;
  return catalog.find(RESOURCES, key.slice(0, at))?.properties.get(key.slice(at + 1));
}
