import type { XmlNode } from '@ganglion/shared/xml';
import type { XPathScope, XPathValue } from '../../expressions/xpath/index.ts';

export interface XPath2 {
  /**
   * Throws an `XPathSyntaxError`, as the XPath 1.0 compiler does, whose hooks it shares. Several atomic values come
   * back as text nodes; a date or a duration as its text.
   */
  compile<Env>(source: string, scope: XPathScope<Env>): (env: Env, node: XmlNode) => XPathValue;
}

/** XPath 2.0 to 3.1. Importing this file does not load the engine; calling this does. */
export function loadXPath2(): Promise<XPath2> {
  return import('./compile.ts');
}
