import { decodeText, decodeXml, firstElement, parseXml, type XmlElement, XmlError } from '@ganglion/shared/xml';
import { Kind } from '../compiler/index.ts';

/** What a key names: a local entry, or a file in the registry. */
export interface Resource {
  readonly key: string;
  readonly bytes: Buffer;
  readonly text: string;
  /** Its root, if it is XML. Shared: clone it to change it. */
  readonly xml: XmlElement | undefined;
  readonly properties: ReadonlyMap<string, string>;
}

/** All are known at load, so `catalog.find(RESOURCES, key)` serves a dynamic key without waiting. */
export const RESOURCES = new Kind<Resource>('key');

export function resourceOf(key: string, bytes: Buffer, properties: ReadonlyMap<string, string> = new Map()): Resource {
  try {
    const text = decodeXml(bytes);
    return { key, bytes, text, xml: firstElement(parseXml(text, { allowDoctype: true })), properties };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { key, bytes, text: decodeText(bytes), xml: undefined, properties };
  }
}
