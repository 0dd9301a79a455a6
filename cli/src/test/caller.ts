/** Configuration that a test brings along. It is located in the test's file, and so are its diagnostics. */

import { randomUUID } from 'node:crypto';
import { type Definition, type Location, SYNAPSE_NAMESPACE } from '@ganglion/shared/config';
import { escapeAttribute, parseElement } from '@ganglion/shared/xml';
import type { TestRequest } from './suite.ts';

export function tag(name: string, attributes: Readonly<Record<string, string>>, content: string = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
  return `<${name}${written.join('')}>${content}</${name}>`;
}

/** A proxy that runs these mediators and responds, and the address at which a request reaches it. */
export function callerOf(at: Location, mediators: readonly string[]): Pick<TestRequest, 'url' | 'caller'> {
  const name = `test-${randomUUID()}`;
  const target = `<target><inSequence>${mediators.join('')}<respond/></inSequence></target>`;
  const element = parseElement(tag('proxy', { xmlns: SYNAPSE_NAMESPACE, name }, target));
  return { url: `/services/${name}`, caller: { element, locate: () => at } };
}

/** An empty sequence, in whose scope expressions can use these prefixes. */
export function scopeOf(at: Location, namespaces: Readonly<Record<string, string>> = {}): Definition {
  const declarations = Object.fromEntries(Object.entries(namespaces).map(([prefix, uri]) => [`xmlns:${prefix}`, uri]));
  const attributes = { xmlns: SYNAPSE_NAMESPACE, name: `test-${randomUUID()}`, ...declarations };
  return { element: parseElement(tag('sequence', attributes)), locate: () => at };
}
