import { createElement, type XmlNamespace } from '@ganglion/shared/xml';
import { Site } from '../../compiler/index.ts';
import { compileExpression, type Expression } from '../../expressions/index.ts';

/** Compiles an expression that a script or a module brings along, with these prefixes in place of the site's. */
export function compileWithPrefixes(source: string, namespaces: readonly XmlNamespace[], site: Site): Expression {
  const holder = createElement(site.element.local);
  holder.namespaces = namespaces;
  return compileExpression(source, new Site(site.compiler, site.definition, holder, site.address));
}
