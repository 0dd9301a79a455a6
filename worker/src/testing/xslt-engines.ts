import { namespacesInScope, parseElement, parseFragment, serializeXml, type XmlChild } from '@ganglion/shared/xml';
import { compileWithSaxon } from '../engines/saxon/index.ts';
import { EngineError, type Resolve } from '../engines/sources.ts';
import { compileToClosures } from '../engines/xslt/closures/index.ts';
import { loadModule, type Module, XSLT_NAMESPACE } from '../engines/xslt/modules.ts';
import type { Transformation } from '../engines/xslt/transformation.ts';

/** Gives the result in a form that does not show where, or in which order, namespaces are declared. */
type Outcome = (xml: string, parameters?: Readonly<Record<string, string>>) => string;

export const FAILS = 'fails';

export function stylesheet(version: string, content: string, attributes: string = ''): string {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="${XSLT_NAMESPACE}" ${attributes}>${content}</xsl:stylesheet>`;
}

type Files = Readonly<Record<string, string>>;

function load(text: string, files: Files): [Module, Resolve] {
  const resolve: Resolve = (key) => (files[key] === undefined ? undefined : { key, text: files[key] });
  return [loadModule({ key: 'main', text }, resolve), resolve];
}

export function onOwnEngine(text: string, files: Files = {}): Outcome {
  const transform = compileToClosures(...load(text, files));
  if (!transform) throw new Error('the stylesheet is left to Saxon');
  return outcomeOf(transform);
}

export async function onBothEngines(text: string, files: Files = {}): Promise<{ own: Outcome; saxon: Outcome }> {
  return { own: onOwnEngine(text, files), saxon: outcomeOf(await compileWithSaxon(...load(text, files))) };
}

function outcomeOf(transform: Transformation): Outcome {
  return (xml, parameters = {}) => {
    try {
      const input = { source: parseElement(xml), parameters: new Map(Object.entries(parameters)), onMessage() {} };
      const result = transform(input);
      return typeof result === 'string'
        ? result
        : parseFragment(result.map(serializeXml).join('')).map(canonical).join('');
    } catch (error) {
      if (error instanceof EngineError) return FAILS;
      throw error;
    }
  };
}

function canonical(node: XmlChild): string {
  if (node.kind !== 'element') return serializeXml(node);
  const attributes = node.attributes.map(({ uri, local, value }) => `${uri} ${local}=${value}`);
  const tag = [node.prefix, node.local, ...[...namespacesInScope(node)].sort(), ...attributes.sort()];
  return `<${tag.join(' ').trim()}>${node.children.map(canonical).join('')}</>`;
}
