import { describeError } from '@ganglion/shared/telemetry';
import {
  childElements,
  cloneNode,
  parseFragment,
  serializeXml,
  setAttribute,
  type XmlAttribute,
  type XmlElement,
  XmlError,
} from '@ganglion/shared/xml';
import { EngineError, type Resolve, SourceUris } from '../sources.ts';
import { allModules, declarationsOf, isXslt, type Module, outputSetting, XSLT_NAMESPACE } from '../xslt/modules.ts';
import type { Transformation, XsltInput, XsltResult } from '../xslt/transformation.ts';
import { compileToSef } from './compiler.ts';
import { withSaxon } from './library.ts';

/** Saxon-JS's own extensions, which reach JavaScript's globals. Saxon for Java has neither. */
const HOST_EXTENSIONS = /http:\/\/saxonica\.com\/ns\/(?:globalJS|interactiveXSLT)/;

const CODE_POINT_COLLATION = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';
const ORDER_SETTINGS = ['default-collation', 'collation', 'lang', 'case-order'];

/** All of XSLT 1.0 to 3.0. */
export async function compileWithSaxon(main: Module, resolve: Resolve): Promise<Transformation> {
  const uris = new SourceUris(main.source, resolve);
  const baseUri = uris.uriOf(main.source);
  const modules = new Map(allModules(main).map((module) => [uris.uriOf(module.source), linkedText(module, uris)]));
  const sef = await compileToSef(entryPoint(baseUri), modules).catch((error: unknown) => {
    throw new EngineError(`"${main.source.key}" does not compile: ${uris.explain(describeError(error))}`);
  });
  const method = outputSetting(declarationsOf(main), 'method') ?? 'xml';
  const isText = ['text', 'json', 'adaptive'].includes(method);
  // The result becomes part of a message, so HTML too is written as XML, and the encoding is the message's affair.
  const outputProperties = {
    method: isText ? method : 'xml',
    encoding: 'UTF-8',
    indent: false,
    'omit-xml-declaration': true,
  };
  const read = (uri: string): string => uris.read(uri).text;

  const serialize = ({ source, parameters, onMessage }: XsltInput): string =>
    withSaxon(read, (saxon) =>
      saxon.transform(
        {
          stylesheetInternal: sef,
          sourceText: serializeXml(source),
          sourceBaseURI: new URL('_message', baseUri).href,
          stylesheetParams: Object.fromEntries(parameters),
          destination: 'serialized',
          outputProperties: { ...outputProperties },
          deliverMessage: ({ textContent }) => onMessage(textContent),
        },
        'sync',
      ),
    ).principalResult ?? '';

  return (input): XsltResult => {
    try {
      const text = serialize(input);
      return isText ? text : parseFragment(text.replace(/^\s*<!DOCTYPE[^>]*>/, ''));
    } catch (error) {
      if (error instanceof XmlError) throw new EngineError(`not well-formed XML: ${error.message}`);
      throw new EngineError(uris.explain(describeError(error)), { cause: error });
    }
  };
}

/** The module as text, with each `href` replaced by the URI of what it was found to mean. */
function linkedText({ source, root, links }: Module, uris: SourceUris): string {
  const copy: XmlElement = cloneNode(root);
  const originals = childElements(root);
  childElements(copy).forEach((element, index) => {
    const linked = originals[index] && links.get(originals[index]);
    if (linked) setAttribute(element, 'href', uris.uriOf(linked.source));
  });
  sortByCodePoint(copy);
  const text = serializeXml(copy);
  const [extension] = HOST_EXTENSIONS.exec(text) ?? [];
  if (extension) throw new EngineError(`"${source.key}" uses ${extension}, which is not available to stylesheets`);
  return text;
}

/** Where a sort names no order of its own, Saxon for Java goes by code point, and Saxon-JS by the locale. */
function sortByCodePoint(element: XmlElement): void {
  const isSetting = ({ local, uri }: XmlAttribute): boolean =>
    (uri || element.uri) === XSLT_NAMESPACE && ORDER_SETTINGS.includes(local);
  if (element.attributes.some(isSetting)) return;
  if (isXslt(element, 'sort')) setAttribute(element, 'collation', CODE_POINT_COLLATION);
  childElements(element).forEach(sortByCodePoint);
}

/** Imports the stylesheet, and adds the one extension function that Saxon for Java has and 1.0 stylesheets rely on. */
function entryPoint(uri: string): string {
  return `<xsl:stylesheet version="3.0" xmlns:xsl="${XSLT_NAMESPACE}" xmlns:exsl="http://exslt.org/common">
    <xsl:import href="${uri}"/>
    <xsl:function name="exsl:node-set"><xsl:param name="tree"/><xsl:sequence select="$tree"/></xsl:function>
  </xsl:stylesheet>`;
}
