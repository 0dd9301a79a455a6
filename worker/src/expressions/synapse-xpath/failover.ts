import type { Message } from '@ganglion/shared/message';
import { append, cloneNode, XmlDocument, type XmlNode } from '@ganglion/shared/xml';
import type { Site } from '../../compiler/index.ts';
import { loadXPath2 } from '../../engines/xpath2/index.ts';
import { scopeReader } from '../scopes/index.ts';
import type { XPathValue } from '../xpath/index.ts';
import { xpathScope } from './scope.ts';

export const FAILOVER_SETTING = 'synapse.xpath.dom.failover.enabled';

/** Strings, variables with the steps after them, function and type names, numbers and keywords. */
const NEVER_CONTEXT =
  /'[^']*'|"[^"]*"|\$[\w:.-]+(?:\/[\w:./@*-]*)?|[\w:-]+\s*\(|\bxs:\w+|\b\d[\d.]*|\b(?:if|then|else|for|in|let|return|some|every|satisfies|and|or|div|idiv|mod|to|eq|ne|lt|le|gt|ge|cast|castable|as)\s/g;

const SHARED_SCOPES = [
  ['operation', /\$operation:|['"]operation['"]/],
  ['system', /\$sys:|['"]system['"]/],
  ['registry', /['"]registry['"]/],
] as const;

/** An expression that XPath 1.0 cannot compile. Its context node is the payload, in a document of its own. */
export function compileXPath2(source: string, site: Site): (message: Message) => XPathValue {
  // It compiles once the engine has loaded, when its step can no longer be told what it reads.
  for (const [scope, mention] of SHARED_SCOPES) if (mention.test(source)) scopeReader(scope, site);
  const run = site.prepare(async () => (await loadXPath2()).compile(source, xpathScope(site)));
  const readsPayload = /[\p{L}_./*@]/u.test(source.replace(NEVER_CONTEXT, ''));
  const contextOf = (message: Message): XmlNode => {
    const document = new XmlDocument();
    const payload = readsPayload ? site.content.payload(message) : undefined;
    if (!payload) return document;
    const copy = cloneNode(payload);
    append(document, copy);
    return copy;
  };
  return (message) => run.value(message, contextOf(message));
}
